/** Reads the tokens of a statement through the shape that matched them. */
import { formatCount, LimitExceeded, LIMITS } from "../limits";
import { isBlockToken, type BlockToken } from "./phrase";
import type { StartRule } from "./matcher";
import type { Shape } from "./shapes";
import type { Token } from "./tokens";
import type { Home, Name, Span, Statement } from "./tree";

/** What the statements of one top-level item share while they are parsed. */
export interface Parser {
  readonly home: Home;
  /** Where the item starts, as its tokens count. */
  readonly origin: number;
  depth: number;
  parseBlock(block: BlockToken): Statement[];
  parseEntries<T>(block: BlockToken, form: EntryForm<T>): Entries<T>;
  /** Reports a mistake that leaves the tree usable. */
  complain(span: Span, message: string): void;
}

/** How to read one kind of entry in braces: a field, an arm or an imported name. */
export interface EntryForm<T> {
  readonly rule: StartRule;
  build(reader: Reader, shape: Shape): T;
  /** What stands for an entry with a syntax error, given a guess at it. By default, the guess. */
  salvage?(guess: T | undefined, span: Span): T | undefined;
}

export interface Entries<T> {
  readonly entries: T[];
  readonly broken: boolean;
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
    const { text, start, end } = this.token(shape.from);
    const { origin, home } = this.parser;
    return { text, start: start - origin, end: end - origin, home };
  }

  optionalName(parent: Shape): Name | undefined {
    const shape = childNamed(parent, "name");
    return shape && this.name(shape);
  }

  /** The name at `shape`, with the module that `parent` writes before it. */
  nameInModule(parent: Shape, shape: Shape): Name {
    const module = childNamed(parent, "module");
    return module ? { ...this.name(shape), module: this.name(childAt(module, 0)) } : this.name(shape);
  }

  entries<T>(shape: Shape, form: EntryForm<T>): Entries<T> {
    const token = this.token(shape.from);
    return isBlockToken(token) ? this.parser.parseEntries(token, form) : { entries: [], broken: true };
  }

  /** The entries of a record, a record type or a record pattern. Of two with one label, the first stays. */
  fields<T extends { readonly name: Name }>(shape: Shape, form: EntryForm<T>): { fields: T[]; broken: boolean } {
    const { entries, broken } = this.entries(shape, form);
    const repeated = reportRepeats(
      this.parser,
      entries.map(({ name }) => name),
      (name) => `the field \`${name}\` is written twice`,
    );
    return { fields: entries.filter(({ name }) => !repeated.has(name)), broken: broken || repeated.size > 0 };
  }

  /** What is built from now until `ascend` lies `levels` deeper in the tree. */
  descend(levels: number): void {
    if (this.parser.depth + levels > LIMITS.treeDepth) {
      throw new LimitExceeded(`this statement is nested more than ${formatCount(LIMITS.treeDepth)} levels deep`);
    }
    this.parser.depth += levels;
  }

  ascend(levels: number): void {
    this.parser.depth -= levels;
  }

  nested<T>(levels: number, build: () => T): T {
    this.descend(levels);
    const built = build();
    this.ascend(levels);
    return built;
  }
}

/** Reports each name that is spelt like an earlier one, and gives those. */
export function reportRepeats(parser: Parser, names: readonly Name[], describe: (name: string) => string): Set<Name> {
  const seen = new Set<string>();
  const repeated = new Set<Name>();
  for (const name of names) {
    if (seen.has(name.text)) {
      repeated.add(name);
      parser.complain(name, describe(name.text));
    }
    seen.add(name.text);
  }
  return repeated;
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
  for (const child of shape.children) if (child.rule === rule) return child;
  return undefined;
}
