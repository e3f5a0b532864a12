/** Runs modules and single statements, and keeps their bindings. It does no I/O and resolves no paths. */
import type { DataDeclaration, Expression, Home, Import, Span, Statement } from "../syntax/tree";
import { compile } from "./compiler";
import { declareData, PRELUDE_VARIANTS } from "./data";
import type { Host } from "./host";
import { Machine } from "./machine";
import { Monitor } from "./monitor";
import { known, Namespace, type Binding } from "./namespace";
import { natives } from "./natives";
import { standardNatives } from "./std/modules";
import { RunFailure } from "./failure";
import type { Native, RecordValue, Value } from "./values";

export interface RunOptions {
  readonly monitor?: boolean | undefined;
  /** Bounds the calls and loop rounds of each statement. */
  readonly steps?: number;
}

export interface TopLevelStatement {
  readonly statement: Statement;
  readonly home: Home;
  /** The polymorphic values that get type arguments which are not written, though no call follows. Nothing in the text shows that. */
  readonly instantiated?: readonly Expression[];
}

/** Which module each import means. */
export type Imports = Pick<ReadonlyMap<Import, Module>, "get">;

/** A file. One object is one module, with one state. */
export interface Module {
  readonly statements: Iterable<TopLevelStatement>;
  readonly imports: Imports;
  /** The name of a standard module, such as `std/array`. Only these have natives behind their `extern`s. */
  readonly standard?: string | undefined;
}

/** Where a statement runs. */
interface TopLevel {
  readonly names: Namespace;
  readonly exports: Namespace;
  readonly imports: Imports;
  readonly externs?: ReadonlyMap<string, Native> | undefined;
}

export class Interpreter {
  private readonly machine = new Machine();
  private readonly monitor: Monitor | undefined;
  private readonly prelude = new Namespace();
  /** The names that `run` has bound. */
  private readonly names = new Namespace(this.prelude);
  /** The exports of each module that has run to its end. */
  private readonly loaded = new Map<Module, Namespace>();

  constructor(
    private readonly host: Host,
    private readonly options: RunOptions = {},
  ) {
    this.monitor = options.monitor ? new Monitor() : undefined;
    for (const [name, native] of natives(host, this.monitor)) this.prelude.bind(name, known(native));
    for (const variant of PRELUDE_VARIANTS) this.prelude.bindVariant(variant);
  }

  /**
   * Runs those of `modules` that have not run yet. Each must come after those that it imports.
   * Throws a `RunFailure`; the module that failed starts afresh if it is given again.
   */
  load(modules: Iterable<Module>): void {
    for (const module of modules) {
      if (this.loaded.has(module)) continue;
      const { statements, imports, standard } = module;
      const externs = standard === undefined ? undefined : standardNatives(standard, this.host, this.monitor);
      const level = { names: new Namespace(this.prelude), exports: new Namespace(), imports, externs };
      for (const statement of statements) this.runAt(level, statement);
      this.loaded.set(module, level.exports);
    }
  }

  /**
   * Runs the next statement of a program that comes piece by piece. What it imports must be loaded.
   * Gives the value of an expression or a definition; for a pattern or an `and` group, a record of the names that it binds.
   * Throws a `RunFailure`.
   */
  run(statement: TopLevelStatement, imports: Imports = new Map()): Value {
    return this.runAt({ names: this.names, exports: new Namespace(), imports }, statement);
  }

  private runAt(level: TopLevel, item: TopLevelStatement): Value {
    const { statement, home } = item;
    const targets = "exported" in statement && statement.exported ? [level.names, level.exports] : [level.names];
    const bind = (name: string, binding: Binding): void => targets.forEach((each) => each.bind(name, binding));
    switch (statement.kind) {
      case "import":
        return void this.import(statement, home, level);
      case "data":
        return void bindData(statement, targets);
      case "typeAlias":
      case "externType":
        return void targets.forEach((each) => each.bindType(statement.name.text, []));
      case "externValue": {
        const native = level.externs?.get(statement.name.text);
        return void bind(statement.name.text, native ? known(native) : { kind: "extern" });
      }
      case "definition": {
        const value = this.evaluate(item, level);
        bind(statement.name.text, known(value));
        return value;
      }
      case "destructuring":
      case "mutual": {
        if (statement.kind === "mutual")
          for (const member of statement.members) if (member.kind === "data") bindData(member, targets);
        const bound = this.evaluate(item, level) as RecordValue;
        for (const [name, index] of bound.labels) bind(name, known(bound.fields[index]));
        return bound;
      }
      default:
        return this.evaluate(item, level);
    }
  }

  private evaluate({ statement, home, instantiated }: TopLevelStatement, { names }: TopLevel): Value {
    const { machine, monitor } = this;
    // The last run may have been cut off from outside, in the middle of a `par`.
    monitor?.leaveAll();
    return machine.run(
      compile(statement, { globals: names, home, instantiated: new Set(instantiated), machine, monitor }),
      this.options.steps,
    );
  }

  private import(statement: Import, home: Home, { names, imports }: TopLevel): void {
    const failure = (message: string, { start, end }: Span): RunFailure =>
      new RunFailure("stuck", message, { start, end, home });
    const path = JSON.stringify(statement.path);
    const module = imports.get(statement);
    if (!module) throw failure(`there is no module ${path}`, statement.pathSpan);
    const exports = this.loaded.get(module);
    if (!exports) throw failure(`${path} has not run yet; does it import this file in turn?`, statement.pathSpan);
    const lacking = exports.lacking(statement);
    if (lacking) throw failure(`${path} does not export \`${lacking.text}\``, lacking);
    names.import(statement, exports);
  }
}

function bindData(declaration: DataDeclaration, targets: readonly Namespace[]): void {
  const variants = declareData(declaration);
  for (const target of targets) target.bindType(declaration.name.text, variants);
}
