/** What the parts of a guess ask of `guesser.ts`, which imports them. */
import type { Expression } from "../../syntax/tree";
import type { Qualified, Type } from "../../types/model";
import type { Checker } from "../core/checker";

export interface Guessing extends Checker {
  /** The type of what is not known yet. */
  readonly unknown: Type;
  /** The types that instantiation has found for arguments, until their call takes them. */
  readonly guesses: Map<Expression, Qualified>;
}
