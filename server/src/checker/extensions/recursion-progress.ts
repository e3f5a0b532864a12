/**
 * Each round of a recursive definition checks the definitions inside it again. These go on from where they had got to,
 * or the rounds would multiply at each level. Any start is sound, since the last round confirms what it assumes.
 */
import type { Definition } from "../../syntax/tree";
import type { Qualifier, Variable } from "../../types/model";
import { qualifierOf } from "../../types/qualifier";
import { reachesNothing } from "../../types/type";
import { Context } from "../core/context";

/** A variable, and its place in the context, where its namesake stands when the code around it is checked again. */
type Capture = readonly [variable: Variable, position: number];

class Progress {
  readonly freshResults = new Set<Definition>();
  private captures: readonly Capture[] = [];

  remember(context: Context, reached: Qualifier): Qualifier {
    this.captures = reached.variables.map((variable) => [variable, context.variables.lastIndexOf(variable)]);
    return reached;
  }

  recall(context: Context): Qualifier {
    return qualifierOf(
      this.captures.flatMap(([variable, position]) => {
        const now = variable.inContext ? variable : context.variables[position];
        return now && now.site === variable.site && now.role === variable.role && !reachesNothing(now) ? [now] : [];
      }),
    );
  }
}

const TABLES = new WeakMap<Context, Map<Definition, Progress>>();

export function progressOf(context: Context, definition: Definition): Progress {
  const table = TABLES.get(context) ?? new Map<Definition, Progress>();
  const progress = table.get(definition) ?? new Progress();
  TABLES.set(context, table.set(definition, progress));
  return progress;
}
