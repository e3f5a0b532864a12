// Generates code that is right in its plain types and random in its qualifiers. The forms call one another through this
// class. A scope is a list of `{ name, type }`, where `isCall` marks a name that is an expression and not a variable.
import { omitAnnotations } from "../../support/omissions";
import { Random } from "../../support/random";
import { KINDS } from "../types/kinds";
import { ARENA, isPlain } from "../types/plain-types";
import { randomType } from "../types/random-types";
import { writeType } from "../types/written-types";
import { block, body, expression, introduce } from "./expressions";
import { statement } from "./statements";
import { effect } from "./uses";

/** The variables that a qualifier can name, or those of them that have the type `only`. */
export function namesIn(scope, only) {
  return scope.filter(({ type, isCall }) => !isCall && (only ? type === only : !isPlain(type))).map(({ name }) => name);
}

export class Generator {
  /** Odd seeds write no type arguments. One seed in three also leaves out other annotations, at random. */
  constructor(seed) {
    this.random = new Random(seed);
    this.erased = seed % 2 === 1;
    this.omitting = seed % 3 === 0;
    this.names = 0;
    /** The kinds of layer that a probe puts on. With few of them, the same two often meet. */
    this.favourites = Array.from({ length: 3 }, () => this.random.pick(Object.values(KINDS)));
  }

  fresh(stem = "v") {
    return `${stem}${this.names++}`;
  }

  recent(scope) {
    return this.random.pick(this.random.chance(0.6) ? scope.slice(-3) : scope);
  }

  type(scope, depth) {
    const leaves = scope.filter(({ type }) => type.kind === "atom" && !isPlain(type)).map(({ type }) => type);
    return randomType(this.random, leaves, depth);
  }

  written(type, scope, position, hiding = false) {
    const options = { arenas: namesIn(scope, ARENA), hiding, fresh: () => this.fresh("s") };
    return writeType(this.random, type, namesIn(scope).slice(-8), position, options);
  }

  typeArgument(type, scope) {
    return this.erased ? "" : `[${this.written(type, scope, "argument")}]`;
  }

  /** The last step for each top-level statement. */
  withOmissions(text) {
    return this.omitting && this.random.chance(0.5) ? omitAnnotations(text, () => this.random.chance(0.3)) : text;
  }

  /** Gives the text, and the entry that it adds to the scope, if any. */
  statement(scope, depth) {
    return statement(this, scope, depth);
  }

  /** `checked` says that the context gives the type, so a function may go without its annotation. */
  expression(type, scope, depth, checked = false) {
    return expression(this, type, scope, depth, checked);
  }

  /** An expression that makes a new value of a compound type. */
  introduce(type, scope, depth, checked = false) {
    return introduce(this, type, scope, depth, checked);
  }

  body(type, scope, depth) {
    return body(this, type, scope, depth);
  }

  block(type, scope, depth) {
    return block(this, type, scope, depth);
  }

  effect(scope, depth) {
    return effect(this, scope, depth);
  }
}
