/** Runs top-level statements one after another, keeping their bindings. */
import type { Home, Statement } from "../syntax/tree";
import { compile, EXTERN } from "./compiler";
import { Machine } from "./machine";
import { Monitor } from "./monitor";
import { natives, type Host } from "./natives";
import type { Value } from "./values";

export interface RunOptions {
  readonly monitor?: boolean | undefined;
  /** Bounds the calls and loop rounds of each statement. */
  readonly steps?: number;
}

export class Interpreter {
  private readonly monitor: Monitor | undefined;
  private readonly globals: Map<string, Value | typeof EXTERN>;

  constructor(
    host: Host,
    private readonly options: RunOptions = {},
  ) {
    this.monitor = options.monitor ? new Monitor() : undefined;
    this.globals = natives(host, this.monitor);
  }

  /** The value of the statement, or of its binding. Throws a `RunFailure`. */
  run({ statement, home }: { readonly statement: Statement; readonly home: Home }): Value {
    const value = new Machine(this.monitor, this.options.steps).run(compile(statement, home, this.globals));
    const declaresValue = statement.kind === "definition" || statement.kind === "externValue";
    if (declaresValue && statement.name.text !== "_")
      this.globals.set(statement.name.text, statement.kind === "definition" ? value : EXTERN);
    return value;
  }
}
