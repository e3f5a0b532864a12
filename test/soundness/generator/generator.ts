// Generates code that is right in its plain types and random in its qualifiers. The forms call one another through this
// class.
import { omitAnnotations } from "../../support/omissions";
import { Random } from "../../support/random";
import { ARENA, isPlain } from "../types/plain-types";
import { BASIC_LAYERS, randomType } from "../types/random-types";
import { writeType } from "../types/written-types";
import { block, body, expression, introduce, matched } from "./expressions";
import { namesIn } from "./scopes";
import { statement } from "./statements";
import { effect } from "./uses";

export class Generator {
  /**
   * Odd seeds write no type arguments. One seed in three also leaves out other annotations, at random.
   * If `onlyTopic` is given, the program takes up no other.
   */
  constructor(seed, onlyTopic) {
    this.onlyTopic = onlyTopic;
    this.random = new Random(seed);
    this.erased = seed % 2 === 1;
    this.omitting = seed % 3 === 0;
    this.names = 0;
    /** Those of the program's topics are added. */
    this.layers = BASIC_LAYERS;
    /** The declaration of `Apart`, if the program has imported the functions that give views. */
    this.apart = undefined;
  }

  fresh(stem = "v") {
    return `${stem}${this.names++}`;
  }

  recent(scope) {
    return this.random.pick(this.random.chance(0.6) ? scope.slice(-3) : scope);
  }

  type(scope, depth) {
    const leaves = scope.filter(({ type }) => type.kind === "atom" && !isPlain(type)).map(({ type }) => type);
    return randomType(this.random, leaves, depth, this.layers);
  }

  written(type, scope, position, style = "any") {
    const options = { arenas: namesIn(scope, ARENA), style, fresh: () => this.fresh("s") };
    return writeType(this.random, type, namesIn(scope).slice(-8), position, options);
  }

  typeArgument(type, scope) {
    return this.erased ? "" : `[${this.written(type, scope, "argument")}]`;
  }

  /** The last step for each top-level statement. */
  withOmissions(text) {
    return this.omitting && this.random.chance(0.5) ? omitAnnotations(text, () => this.random.chance(0.3)) : text;
  }

  /** Gives the text, and the entries that it adds to the scope, if any. */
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

  /** What the ways in `KINDS` need to make values. */
  maker(scope, depth, checked = false) {
    const { random } = this;
    const written = (type) => this.written(type, scope, "argument", random.pick(["any", "wide"]));
    return {
      random,
      value: (type) => this.expression(type, scope, depth, checked),
      typeArguments: (types) => (this.erased || random.chance(0.7) ? "" : `[${types.map(written).join(", ")}]`),
    };
  }

  body(type, scope, depth) {
    return body(this, type, scope, depth);
  }

  block(type, scope, depth) {
    return block(this, type, scope, depth);
  }

  matched(type, scope, depth) {
    return matched(this, type, scope, depth);
  }

  effect(scope, depth) {
    return effect(this, scope, depth);
  }
}
