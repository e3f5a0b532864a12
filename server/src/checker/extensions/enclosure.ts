/** A block that the program leaves out. It binds arenas, or a fresh value, around one expression, as ti-let would. */
import type { Expression, Name, Span } from "../../syntax/tree";
import type { Qualified, Variable } from "../../types/model";
import { FRESH, reaching } from "../../types/qualifier";
import { ARENA, qualified } from "../../types/type";
import { leaveScope } from "../core/blocks";
import type { NewArena } from "../core/checker";
import { Context, type Mark } from "../core/context";

export class Enclosure {
  private readonly variables: Variable[] = [];
  private placed: Map<Expression, Variable> | undefined;
  private entered = 0;
  private mark: Mark | undefined;

  constructor(
    private readonly context: Context,
    private readonly expression: Expression,
  ) {}

  /** A guess asks for these while variables of its own are in the context, so they wait until `enter`. */
  readonly newArena: NewArena = (argument) => {
    const arena = this.add("arena", undefined, qualified(ARENA, FRESH));
    if (argument) (this.placed ??= new Map()).set(argument, arena);
    return arena;
  };

  /** The arena that `argument` is to be ascribed to. */
  arenaOf(argument: Expression): Variable | undefined {
    return this.placed?.get(argument);
  }

  /** `value`, by way of a variable if it is fresh. `site` is where it stands. */
  name(value: Qualified, site: Name | undefined): Qualified {
    if (!value.qualifier.fresh) return value;
    const variable = this.add("value", site, value);
    this.enter();
    return qualified(value.type, reaching(variable));
  }

  /** Puts the variables that are waiting into the context. */
  enter(): void {
    for (const variable of this.variables.slice(this.entered)) {
      this.mark ??= this.context.mark();
      this.context.variables.push(variable);
    }
    this.entered = this.variables.length;
  }

  close(value: Qualified): Qualified {
    const { context, expression, variables } = this;
    if (variables.length === 0) return value;
    this.enter();
    context.facts?.push({ kind: "enclosed", expression, variables, scope: context.scope });
    return leaveScope(context, this.mark as Mark, value, expression);
  }

  private add(implicit: Variable["implicit"], site: Name | undefined, value: Qualified): Variable {
    const variable = this.context.introduce("binding", site, value);
    variable.implicit = implicit;
    this.variables.push(this.context.variables.pop() as Variable);
    return variable;
  }
}

/** `value`, by way of a variable that the program does not name if it is fresh. `site` is where it stands. */
export function nameIfFresh(context: Context, value: Qualified, site: Name | undefined): Qualified {
  if (!value.qualifier.fresh) return value;
  const variable = context.introduce("binding", site, value);
  variable.implicit = "value";
  return qualified(value.type, reaching(variable));
}

/** A site for a variable that stands for the expression at `span`, in the statement that `neighbour` is in. */
export function siteAt({ start, end }: Span, neighbour: Name): Name {
  return { text: "_", start, end, home: neighbour.home };
}
