// Generates code that is right in its plain types and random in its qualifiers. The forms call one another through this
// class. A scope is a list of `{ name, type }`, where `isCall` marks a name that is an expression and not a variable.
import { omitAnnotations } from "../../support/omissions";
import { Random } from "../../support/random";
import { isPlain } from "../types/plain-types";
import { randomType } from "../types/random-types";
import { writeType } from "../types/written-types";
import { block, body, expression, introduce } from "./expressions";
import { statement } from "./statements";
import { effect } from "./uses";

export class Generator {
  /** Odd seeds write no type arguments. One seed in three also leaves out other annotations, at random. */
  constructor(seed) {
    this.random = new Random(seed);
    this.erased = seed % 2 === 1;
    this.omitting = seed % 3 === 0;
    this.names = 0;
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
    const names = scope.filter((entry) => !isPlain(entry.type) && !entry.isCall).map(({ name }) => name);
    return writeType(this.random, type, names.slice(-8), position, { hiding, fresh: () => this.fresh("s") });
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
