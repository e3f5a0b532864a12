/** The tree of rules that the checker applies, recorded on request. */
import type { Span } from "../../syntax/tree";
import type { Qualified, Qualifier, Type } from "../../types/model";
import type { Scope } from "./scope";

/** A part of a judgement that is printed later: words, a type, a qualifier, or a piece of the program. */
export type Piece = string | Type | Qualified | Qualifier | { readonly source: Span };

export interface Step {
  rule: string;
  /** The expression, for a typing rule. */
  readonly span: Span | undefined;
  scope: Scope | undefined;
  judgement: readonly Piece[];
  failed: boolean;
  readonly premises: Step[];
}

export class Derivation {
  readonly root: Step = {
    rule: "statement",
    span: undefined,
    scope: undefined,
    judgement: [],
    failed: false,
    premises: [],
  };
  private readonly open: Step[] = [];
  private current = this.root;

  constructor(private readonly context: { readonly scope: Scope | undefined }) {}

  begin(rule: string, span?: Span): void {
    const step: Step = { rule, span, scope: undefined, judgement: [], failed: false, premises: [] };
    this.current.premises.push(step);
    this.open.push(this.current);
    this.current = step;
  }

  /** Begins a step whose first premise is the step just finished, as `f(a)` is a premise of `f(a)(b)`. */
  extend(rule: string, span?: Span): void {
    const earlier = this.current.premises.splice(0);
    this.begin(rule, span);
    this.current.premises.push(...earlier);
  }

  /** Gives a function that drops the premises which the step in progress has gained since. */
  bookmark(): () => void {
    const { current } = this;
    const [rule, premises] = [current.rule, [...current.premises]];
    return () => Object.assign(current, { rule, premises });
  }

  /** Names the rule of the step in progress, once the checker knows which it is. */
  applying(rule: string): void {
    this.current.rule = rule;
  }

  /** Gives up the rule in progress for the next one in the paper's order. */
  restart(rule: string): void {
    this.current.premises.length = 0;
    this.applying(rule);
  }

  end(holds: boolean, ...judgement: Piece[]): void {
    Object.assign(this.current, { failed: !holds, judgement, scope: this.context.scope });
    this.current = this.open.pop() ?? this.root;
  }

  /** A step with no premises. */
  note(rule: string, holds: boolean, ...judgement: Piece[]): void {
    this.begin(rule);
    this.end(holds, ...judgement);
  }
}
