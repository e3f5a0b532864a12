/** The instructions of the stack machine. The machine has its own call stack, so recursion is not bound by JavaScript's. */
import type { Operator } from "../syntax/tree";
import type { Site, Value } from "./values";

/** Where a variable's value is. A closure copies what it captures, which is safe because bindings never change. */
export type Location =
  | { readonly op: "local"; readonly index: number }
  | { readonly op: "captured"; readonly index: number }
  | { readonly op: "constant"; readonly value: Value };

export interface Jump {
  /** `next` takes an element from a fold's list, or jumps if there is none. */
  readonly op: "jump" | "jumpUnless" | "next";
  target: number;
  readonly site: Site;
}

export type Instruction =
  | Location
  | Jump
  | { readonly op: "store"; readonly index: number }
  | { readonly op: "closure"; readonly code: Code }
  | { readonly op: "operate"; readonly operator: Exclude<Operator, "&&" | "||">; readonly site: Site }
  | { readonly op: "fail"; readonly stuck: boolean; readonly message: string; readonly site: Site }
  /** `instantiate` is a type argument; `force` supplies the omitted ones before a value argument. */
  | { readonly op: "call" | "instantiate" | "force"; readonly site: Site }
  | { readonly op: "ref" | "get" | "put" | "negate" | "pair" | "fst" | "snd" | "cons" | "reverse"; readonly site: Site }
  | { readonly op: "drop" | "return" };

/** The locals of a call start with these two. */
export const ARGUMENT_SLOT = 0;
export const SELF_SLOT = 1;

export interface Code {
  readonly instructions: Instruction[];
  /** Where the enclosing function has each value that this one captures. */
  readonly captures: Location[];
  readonly takesType: boolean;
}
