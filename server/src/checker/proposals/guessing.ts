/** What the parts of a guess ask of `guesser.ts`, which imports them. */
import type { Expression } from "../../syntax/tree";
import type { Qualified, Type } from "../../types/model";
import type { Checker } from "../core/checker";

export interface Guessing extends Checker {
  /** The type of what is not known yet. */
  readonly unknown: Type;
  /** The types that instantiation has found for arguments, until their call takes them. */
  readonly guesses: Map<Expression, Qualified>;
  /** Whether the guess is for a type argument, where a difference of shapes inside two types may join at `Top`. */
  readonly joinsAtTop: boolean;
  /** Whether the hint in hand is only the type of a neighbour, with which a polymorphic value may join at `Top`. */
  readonly isHintLoose: boolean;
  /** Runs `guess` with hints that are loose, or not. */
  withHints<T>(areLoose: boolean, guess: () => T): T;
  /** Runs `round` until it says that it is done, or may not be repeated any more. */
  repeat(round: () => boolean): void;
}

export interface Guess {
  readonly value: Qualified;
  /** Whether it is other than the rules would find by themselves. */
  readonly isWidened: boolean;
}
