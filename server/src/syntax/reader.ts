/** Reads the tokens of a statement through the shape that matched them. */
import { formatCount, LimitExceeded, LIMITS } from "../limits";
import type { BlockToken } from "./layout";
import type { Shape } from "./matcher";
import type { Token } from "./tokens";
import type { Home, Name, Span, Statement } from "./tree";

/** What the statements of one top-level item share while they are parsed. */
export interface Parser {
  readonly home: Home;
  /** Where the item starts, as its tokens count. */
  readonly origin: number;
  depth: number;
  parseBlock(block: BlockToken): Statement[];
}

/** A mistake that the grammar lets through, so that it can have a message of its own. */
export class Malformed extends Error {
  constructor(
    readonly token: Token,
    message: string,
  ) {
    super(message);
  }
}

export class Reader {
  constructor(
    private readonly tokens: readonly Token[],
    readonly parser: Parser,
  ) {}

  token(index: number): Token {
    return required(this.tokens[index]);
  }

  start(shape: Shape): number {
    return this.token(shape.from).start - this.parser.origin;
  }

  end(shape: Shape): number {
    return this.token(shape.to - 1).end - this.parser.origin;
  }

  span(shape: Shape): Span {
    return { start: this.start(shape), end: this.end(shape) };
  }

  name(shape: Shape): Name {
    return {
      text: this.token(shape.from).text,
      start: this.start(shape),
      end: this.end(shape),
      home: this.parser.home,
    };
  }

  optionalName(parent: Shape): Name | undefined {
    const shape = childNamed(parent, "name");
    return shape && this.name(shape);
  }

  /** Builds something that lies `levels` deeper in the tree. */
  nested<T>(levels: number, build: () => T): T {
    const { parser } = this;
    if (parser.depth + levels > LIMITS.treeDepth) {
      throw new LimitExceeded(`this statement is nested more than ${formatCount(LIMITS.treeDepth)} levels deep`);
    }
    const { depth } = parser;
    parser.depth += levels;
    const built = build();
    parser.depth = depth;
    return built;
  }
}

/** A part that the grammar guarantees. */
export function required<T>(part: T | undefined): T {
  if (part === undefined) throw new Error("the grammar and the tree builder disagree");
  return part;
}

export function childAt(shape: Shape, index: number): Shape {
  return required(shape.children.at(index));
}

export function childNamed(shape: Shape, rule: string): Shape | undefined {
  return shape.children.find((child) => child.rule === rule);
}
