/**
 * Qualifier exposure and unification (fig:algqual), and overlap (fig:decdefs).
 *
 * The paper exposes the right side against the whole context. Here each variable on the left asks whether the right
 * covers it, which gives the same answers and looks only at what that variable reaches.
 */
import type { Qualifier, Variable } from "../../types/model";
import type { Excess } from "./problem";
import { gather, isTransparent } from "./summaries";

/** For each hole, the variables that must go into it. */
export type Fillings = ReadonlyMap<Variable, readonly Variable[]>;

/** What two qualifiers both reach; or a hole that could still come to hold something that the other side reaches. */
export type Overlap = { readonly shared: readonly Variable[] } | { readonly hole: Variable };

export interface QualifierOperations {
  /** qinfer: what makes `left < right` hold, or why nothing can. It changes no hole itself. */
  unify(left: Qualifier, right: Qualifier, locals: readonly Variable[]): Fillings | Excess;
  /** If something shared is sure to be outside `permitted`, the answer may list that alone. */
  overlap(left: Qualifier, right: Qualifier, locals: readonly Variable[], permitted?: Qualifier): Overlap;
}

const NO_FILLINGS: Fillings = new Map();
const NO_OVERLAP: Overlap = { shared: [] };

export function isExcess(outcome: Fillings | Excess): outcome is Excess {
  return "allowed" in outcome;
}

/** qe-self: a self-reference covers all that its own qualifier holds. */
function exposeSelves(qualifier: Qualifier): Set<Variable> {
  const exposed = new Set(qualifier.variables);
  for (const variable of exposed) {
    if (variable.role === "self") for (const held of variable.qualifier.variables) exposed.add(held);
  }
  return exposed;
}

/** qe-var, asked of one variable at a time. */
class Coverage {
  private readonly answers = new Map<Variable, boolean>();
  private readonly hasAliases: boolean;

  /**
   * Variables declared before `horizon` count as covered, because a hole can take them. `source` is the qualifier that
   * was exposed, if it has no hole and so will always cover the same.
   */
  constructor(
    private readonly exposed: ReadonlySet<Variable>,
    private readonly horizon = 0,
    private readonly source?: Qualifier | undefined,
  ) {
    this.hasAliases = [...exposed].some(isTransparent);
  }

  covers(start: Variable): boolean {
    const known = this.answerAtOnce(start);
    if (known !== undefined) return known;
    // A chain of aliases can be longer than the stack is deep.
    const pending = [start];
    for (let variable = pending.at(-1); variable; variable = pending.at(-1)) {
      let answer = this.answers.get(variable) ?? this.answerAtOnce(variable);
      const held = variable.qualifier.variables;
      if (answer === undefined) {
        const known = held.map((each) => this.answers.get(each) ?? this.answerAtOnce(each));
        answer = known.includes(false) ? false : known.includes(undefined) ? undefined : true;
      }
      if (answer === undefined) for (const each of held) pending.push(each);
      else this.answers.set(pending.pop() as Variable, answer);
    }
    const covered = this.answers.get(start) === true;
    if (covered && this.source) start.coveredBy = this.source;
    return covered;
  }

  private answerAtOnce(variable: Variable): boolean | undefined {
    if (this.holds(variable) || (this.source && variable.coveredBy === this.source)) return true;
    if (!isTransparent(variable)) return false;
    if (!variable.anchors) return undefined;
    if (variable.anchors.every((anchor) => this.holds(anchor))) return true;
    return this.hasAliases ? undefined : false;
  }

  private holds(variable: Variable): boolean {
    return this.exposed.has(variable) || variable.order < this.horizon;
  }
}

function hasHole({ variables }: Qualifier): boolean {
  return variables.some((variable) => variable.role === "self");
}

function holesIn(exposed: ReadonlySet<Variable>): Variable[] {
  return [...exposed]
    .filter((variable) => variable.role === "self")
    .toSorted((left, right) => left.order - right.order);
}

function unify(left: Qualifier, right: Qualifier): Fillings | Excess {
  if (left.fresh && !right.fresh) return { variable: undefined, found: left, allowed: right, exposed: new Set() };
  if (left.variables.length <= 2 && left.variables.every((variable) => right.variables.includes(variable)))
    return NO_FILLINGS;
  const exposed = exposeSelves(right);
  const coverage = new Coverage(exposed, 0, hasHole(right) ? undefined : right);
  const outstanding = new Set(left.variables.filter((variable) => !coverage.covers(variable)));
  if (outstanding.size === 0) return NO_FILLINGS; // qu-bot

  const holes = holesIn(exposed);
  const withHoles = holes.length > 0 ? new Coverage(exposed, holes.at(-1)?.order) : coverage;
  for (const variable of outstanding)
    if (!withHoles.covers(variable)) return { variable, found: left, allowed: right, exposed };

  const fillings = new Map<Variable, Variable[]>();
  for (const variable of outstanding) {
    const hole = holes.find((self) => self.order > variable.order);
    // qu-unify: the earliest hole that is declared after the variable takes it.
    if (hole) (fillings.get(hole) ?? fillings.set(hole, []).get(hole))?.push(variable);
    // qu-upcast: otherwise the variable is traded for its qualifier.
    else for (const held of variable.qualifier.variables) if (!coverage.covers(held)) outstanding.add(held);
  }
  return fillings;
}

/** qcheck: the variables of `left` that `right` does not cover, with no hole filled. */
export function uncovered(left: readonly Variable[], right: Qualifier): Variable[] {
  if (left.length === 0) return [];
  const coverage = new Coverage(exposeSelves(right));
  return left.filter((variable) => !coverage.covers(variable));
}

/** The aliases that lead from the variable at fault to one that is not allowed and stands for nothing else. */
export function routeOf({ variable, exposed }: Excess): Variable[] {
  const coverage = new Coverage(exposed, holesIn(exposed).at(-1)?.order);
  const route: Variable[] = [];
  for (let link = variable; link;) {
    route.push(link);
    link = isTransparent(link) ? link.qualifier.variables.find((held) => !coverage.covers(held)) : undefined;
  }
  return route;
}

/** `q*`, nearest first, but not through holes. Each variable maps to the one through which it was reached. */
export function saturate(qualifier: Qualifier): Map<Variable, Variable | undefined> {
  const reached = new Map<Variable, Variable | undefined>(qualifier.variables.map((variable) => [variable, undefined]));
  for (const variable of reached.keys()) {
    if (variable.role === "self") continue;
    for (const held of variable.qualifier.variables) if (!reached.has(held)) reached.set(held, variable);
  }
  return reached;
}

function rootsByWalking(qualifier: Qualifier): readonly Variable[] {
  return [...saturate(qualifier).keys()].filter((variable) => variable.roots?.[0] === variable);
}

/** Only what is declared before a self-reference can go into its hole, so later variables are safe from it. */
function threateningHole(roots: readonly Variable[], otherRoots: readonly Variable[]): Variable | undefined {
  return roots.find((root) => root.role === "self" && otherRoots.some((other) => other.order <= root.order));
}

/** Whether `wide` is sure to reach neither `root` nor a hole that could take it, without gathering all its roots. */
function keepsClearOf(wide: Qualifier, root: Variable): boolean {
  if (root.role === "self") return false;
  const isThreat = (other: Variable): boolean => other === root || (other.role === "self" && other.order > root.order);
  const pending = new Set(wide.variables);
  for (const variable of pending) {
    if (variable.order < root.order || variable.apartFrom === root) continue;
    if (variable.roots?.some(isThreat)) return false;
    if (!variable.roots) for (const held of variable.qualifier.variables) pending.add(held);
  }
  for (const variable of wide.variables) variable.apartFrom = root;
  return true;
}

function overlap(left: Qualifier, right: Qualifier, _locals: readonly Variable[], permitted?: Qualifier): Overlap {
  if (left.variables.length === 0 || right.variables.length === 0) return NO_OVERLAP;
  const [leftSummary, rightSummary] = [gather(left, "roots"), gather(right, "roots")];
  if (!leftSummary && rightSummary?.every((root) => keepsClearOf(left, root))) return NO_OVERLAP;
  if (!rightSummary && leftSummary?.every((root) => keepsClearOf(right, root))) return NO_OVERLAP;
  const leftRoots = leftSummary ?? rootsByWalking(left);
  const rightRoots = rightSummary ?? rootsByWalking(right);
  const hole = threateningHole(leftRoots, rightRoots) ?? threateningHole(rightRoots, leftRoots);
  if (hole) return { hole };
  const rightRootSet = new Set(rightRoots);
  const sharedRoots = leftRoots.filter((root) => rightRootSet.has(root));
  if (sharedRoots.length === 0) return NO_OVERLAP;
  if (permitted && !hasHole(permitted) && uncovered(sharedRoots, permitted).length > 0) return { shared: sharedRoots };
  const reachedByRight = saturate(right);
  return { shared: [...saturate(left).keys()].filter((variable) => reachedByRight.has(variable)) };
}

export const FAST_QUALIFIERS: QualifierOperations = { unify, overlap };
