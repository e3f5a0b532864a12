/** How each side of a failed separation uses what is shared: whether it only reads it, or takes only one part of it. */
import type { Inspection } from "../../analysis/inspection";
import { saturate } from "../../checker/core/qualifiers";
import { variableOf } from "../../checker/core/scope";
import type { Call, Node } from "../../syntax/tree";
import { childrenOf, contains, descendantsOf, pathTo, withoutGroups } from "../../syntax/walk";
import type { Variable } from "../../types/model";
import { expose, isCell, isCompound } from "../../types/type";
import { declarationAt } from "../declarations";
import { isBuiltIn } from "../demands";
import { outlineOf } from "../instantiations";
import { variableIn } from "../parts";
import type { Wording } from "../wording";

/** One side, with its route to what is shared. */
export interface Side {
  readonly node: Node;
  readonly route: readonly Variable[];
}

/** The expressions in `root` that use `variable` directly. */
function usersOf(inspection: Inspection, root: Node, variable: Variable): Node[] {
  const isUse = (child: Node): boolean => {
    const inner = child.kind === "group" ? withoutGroups(child) : child;
    return inner.kind === "name" && variableOf(inspection.occurrences().get(inner.name)?.binding) === variable;
  };
  return descendantsOf(root).filter((node) => node.kind !== "group" && childrenOf(node).some(isUse));
}

/** Whether `user` is a `!`, or a call that takes `variable` as something to which nothing can be written. */
function reads(inspection: Inspection, user: Node, variable: Variable): boolean {
  if (user.kind !== "call") return user.kind === "prefix" && user.operator === "!";
  const { domains } = outlineOf(inspection, user);
  return user.arguments.every(({ kind, value }, index) => {
    if (kind !== "value" || variableIn(inspection, withoutGroups(value)) !== variable) return true;
    const type = domains[index]?.type;
    return type !== undefined && isCell(type) && isCompound(type) && type.parts[0]?.type.kind === "nothing";
  });
}

function onlyReads(inspection: Inspection, { node, route }: Side): boolean {
  const index = route.findIndex(({ type }) => isCell(expose(type)));
  const cell = route[index];
  const holder = index > 0 ? declarationAt(inspection, route[index - 1]?.site) : { inspection, node };
  if (!cell || !holder) return false;
  const users = usersOf(holder.inspection, holder.node, cell);
  return users.length > 0 && users.every((user) => reads(holder.inspection, user, cell));
}

export interface Projections {
  /** `fst` or `snd` for each step from the pair inwards. */
  readonly path: readonly string[];
  readonly calls: readonly Call[];
}

/** The outermost call of a run such as `fst(snd(pair))`, whose innermost is `user`. */
function projectionAt(inspection: Inspection, root: Node, user: Node): { path: string[]; call: Call | undefined } {
  const path: string[] = [];
  let call: Call | undefined;
  for (const node of pathTo(root, user).toReversed()) {
    if (node.kind === "group") continue;
    const form = node.kind === "call" && isBuiltIn(inspection, node) ? inspection.source(node.callee) : "Pair";
    const [first] = node.kind === "call" ? node.arguments : [];
    if (
      node.kind !== "call" ||
      form === "Pair" ||
      (call && (call.arguments.length > 1 || !first || !contains(first.value, call)))
    )
      break;
    path.push(form);
    call = node;
  }
  return { path, call };
}

/** The `fst(pair)` of one side and the `snd(pair)` of the other, at any depth, if the sides use the pair for nothing else. */
export function projectionsOf(inspection: Inspection, sides: readonly Side[]): Projections[] | undefined {
  const found = sides.flatMap(({ node, route: [pair, further] }) => {
    const uses = (pair && !further ? usersOf(inspection, node, pair) : []).map((user) =>
      projectionAt(inspection, node, user),
    );
    const calls = uses.flatMap(({ call }) => call ?? []);
    const path = uses[0]?.path ?? [];
    return path.length > 0 && uses.every((use) => use.path.join() === path.join()) ? [{ path, calls }] : [];
  });
  return forkOf(found) >= 0 ? found : undefined;
}

/** The step at which the two paths part; -1, if one leads through the other. */
function forkOf([one, other]: readonly Projections[]): number {
  return one?.path.findIndex((form, depth) => form !== (other?.path[depth] ?? form)) ?? -1;
}

function hasSeparateParts({ type }: Variable, projections: readonly Projections[]): boolean {
  const selves: Variable[] = [];
  let pair = expose(type);
  for (const form of projections[0]?.path.slice(0, forkOf(projections)) ?? []) {
    if (pair.kind !== "pair") return false;
    selves.push(pair.self);
    pair = expose(pair.parts[form === "fst" ? 0 : 1].type);
  }
  if (pair.kind !== "pair") return false;
  const [first, second] = [saturate(pair.parts[0].qualifier), saturate(pair.parts[1].qualifier)];
  const isHidden = [...selves, pair.self].some((self) => first.has(self) || second.has(self));
  return !isHidden && ![...first.keys()].some((each) => second.has(each));
}

/** Answers the objection that these two sides do each other no harm. */
export function describeUses(wording: Wording, shared: Variable, sides: readonly Side[]): string[] {
  const { inspection } = wording;
  const name = wording.name(shared);
  if (sides.every((side) => onlyReads(inspection, side))) {
    const cell = expose(shared.type);
    const views = (module: string): string => `give each side a view from \`share\` of \`std/${module}\``;
    const advice =
      cell.kind === "ref" && cell.parts[1].type.plain
        ? `; read it before the call and let both use that value, or ${views("cell")}`
        : cell.kind === "data" && cell.declaration.site.home.file?.isStandard && cell.parts[1]?.type.plain
          ? `; ${views("array")}`
          : "";
    return [`reading counts too, since a type does not say whether ${name} is read or written${advice}`];
  }
  const projections = projectionsOf(inspection, sides);
  if (!projections) return [];
  return hasSeparateParts(shared, projections)
    ? [
        `each side takes another part of ${name}, but to do so it reaches the whole pair; bind the parts with \`let\` before the call`,
      ]
    : [
        `each side takes another part of ${name}, but its type does not say that the parts are separate; it does if each has a name of its own before the pair is made`,
      ];
}
