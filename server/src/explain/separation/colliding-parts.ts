/** Why two different parts of one value count as sharing. */
import type { Inspection } from "../../analysis/inspection";
import type { Name, Node } from "../../syntax/tree";
import { childrenOf, valuePart } from "../../syntax/walk";
import type { Constructor, Variable } from "../../types/model";
import { constructorName } from "../constructors";
import { declarationAt } from "../declarations";
import type { Related } from "../diagnostic";
import { keyOfStep, partBoundTo, partReadBy, variableIn, type Part, type Step } from "../parts";
import { relatedAt } from "../routes";
import type { Side } from "./shared-uses";
import { code, fieldWords, labelOf, type Wording } from "../wording";

/** The steps at which the ways into one value part, in the order of the sides. */
export interface Collision {
  readonly parts: readonly [Part, Part];
  readonly steps: readonly [Step, Step];
}

/** The paths of fields by which `root` uses `variable`; nothing, if it also uses it whole. */
export function fieldsRead(inspection: Inspection, root: Node, variable: Variable): Part[] {
  const parts: Part[] = [];
  const pending = [root];
  for (const node of pending) {
    const part = partReadBy(inspection, node);
    const use = part?.whole ?? node;
    const isUse = (use.kind === "name" || use.kind === "field") && variableIn(inspection, use) === variable;
    if (isUse && !part) return [];
    if (isUse && part) parts.push(part);
    else for (const child of childrenOf(node)) pending.push(child);
  }
  return parts;
}

/** The part through which `side` reaches the end of its route. */
function partUsedBy(inspection: Inspection, { node, route }: Side): Part | undefined {
  const shared = route.at(-1);
  const holder = route.slice(0, -1).findLast(({ implicit }) => !implicit);
  const bound = holder && partBoundTo(inspection, holder);
  if (bound || !shared) return bound;
  const user = holder ? declarationAt(inspection, holder.site) : { inspection, node };
  const [first, ...others] = user ? fieldsRead(user.inspection, user.node, shared) : [];
  const keyOf = ({ steps }: Part): string => steps.map(keyOfStep).join();
  return first && others.every((other) => keyOf(other) === keyOf(first)) ? first : undefined;
}

export function collisionOf(inspection: Inspection, sides: readonly Side[]): Collision | undefined {
  const [left, right] = sides.map((side) => partUsedBy(inspection, side));
  const shared = sides[0]?.route.at(-1);
  if (!left || !right || !shared) return undefined;
  const depth = left.steps.findIndex((step, at) => keyOfStep(step) !== keyOfStep(right.steps[at] ?? step));
  const [one, other] = [left.steps[depth], right.steps[depth]];
  if (!one || !other || one.kind !== other.kind) return undefined;
  if (one.kind === "data" && other.kind === "data") {
    // A field with a qualifier of its own says what it reaches, and the route shows that.
    const isOwned = [one, other].every(({ index }) => !one.constructor.fields[index]?.qualifier);
    if (one.constructor.site !== other.constructor.site || !isOwned) return undefined;
  }
  const isOfShared = ({ inspection: home, whole }: Part): boolean => variableIn(home, whole) === shared;
  const hasOneQualifier = one.kind === "data" || one.kind === "list" || shared.implicit === "value";
  const isOneValue = (left.whole === right.whole && hasOneQualifier) || [left, right].every(isOfShared);
  return isOneValue ? { parts: [left, right], steps: [one, other] } : undefined;
}

/** The two fields, the earlier first, if the collision is in a data value. */
export function collidingFields({ steps: [one, other] }: Collision): [Constructor, number, number] | undefined {
  if (one.kind !== "data" || other.kind !== "data") return undefined;
  return [one.constructor, Math.min(one.index, other.index), Math.max(one.index, other.index)];
}

export function explainCollision(wording: Wording, collision: Collision): { notes: string[]; related: Related[] } {
  const { parts, steps } = collision;
  const [constructor, earlier = 0, later = 0] = collidingFields(collision) ?? [];
  if (!constructor) return { notes: [whyNotToldApart(wording, collision)], related: [] };

  const name = code(constructor.site.text);
  const fields = `${fieldWords(constructor, earlier, later)} of ${name}`;
  const labels = constructor.fields.map(({ label }, at) => (at === earlier || at === later ? label?.text : "_"));
  const pattern = `${constructorName(constructor, wording.place) ?? constructor.site.text}(${labels.map((label) => label ?? "…").join(", ")})`;
  const isOnePattern = steps[0].by === steps[1].by;
  const whole = steps[0] === parts[0].steps[0] ? wording.quotation(parts[0].whole, parts[0].inspection) : undefined;
  const together = `take both out at once: ${code(constructor.owner.constructors.length > 1 ? pattern : `let ${pattern} = ${whole ?? "…"}`)}`;
  if (constructor.fields[later]?.isMarked)
    return {
      notes: [`${fields} are apart, but that is known only of the names that one pattern binds; ${together}`],
      related: [],
    };

  const backwards = constructor.fields[earlier]?.isMarked;
  const why = backwards
    ? `${fields} may share, since a ◆ keeps a field apart only from those before it`
    : `${fields} are not marked ◆, so they may share`;
  const { home } = constructor.site;
  if (home.inPrelude || home.file?.isStandard) return { notes: [why], related: [] };
  const mark = `mark ${labelOf(constructor, later)} with \`^◆\`, and each call of ${name} must keep it apart from the fields before it`;
  const site: Name = constructor.fields[later]?.label ?? constructor.site;
  return {
    notes: [why, isOnePattern ? mark : `${mark}; then ${together}`],
    related: relatedAt(site, `${fieldWords(constructor, later)} is not marked ◆`),
  };
}

function whyNotToldApart(wording: Wording, { parts: [{ inspection, whole }], steps: [step] }: Collision): string {
  if (step.kind === "list") return "the elements of one list are not told apart: each reaches what the list does";
  const [pieces, sort] = step.kind === "record" ? ["field", "record"] : ["part", "pair"];
  const name = wording.quote(valuePart(whole), `the ${sort}`, inspection);
  return `each side takes another ${pieces} of ${name}, but its type does not say that they are separate; it does if they reach different variables when the ${sort} is made, or are the ◆ fields of a \`data\` type`;
}
