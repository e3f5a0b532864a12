/** Runs top-level statements one after another, keeping their bindings. */
import type { Home, Statement } from "../syntax/tree";
import { compile } from "./compiler";
import { constant } from "./steps";
import { Machine } from "./machine";
import { Monitor } from "./monitor";
import { natives, type Host } from "./natives";
import { variable, type Binding } from "./scope";
import { arityOf, type Value } from "./values";

export interface RunOptions {
  readonly monitor?: boolean | undefined;
  /** Bounds the calls and loop rounds of each statement. */
  readonly steps?: number;
}

export class Interpreter {
  private readonly machine = new Machine();
  private readonly monitor: Monitor | undefined;
  private readonly globals = new Map<string, Binding>();

  constructor(
    host: Host,
    private readonly options: RunOptions = {},
  ) {
    this.monitor = options.monitor ? new Monitor() : undefined;
    for (const [name, native] of natives(host, this.monitor)) this.globals.set(name, bindingOf(native));
  }

  /** The value of the statement, or of its binding. Throws a `RunFailure`. */
  run({ statement, home }: { readonly statement: Statement; readonly home: Home }): Value {
    const { machine, monitor } = this;
    // The last run may have been cut off from outside, in the middle of a `par`.
    monitor?.leaveAll();
    const value = machine.run(compile(statement, this.globals, { home, machine, monitor }), this.options.steps);
    const declaresValue = statement.kind === "definition" || statement.kind === "externValue";
    if (declaresValue && statement.name.text !== "_")
      this.globals.set(statement.name.text, statement.kind === "definition" ? bindingOf(value) : { kind: "extern" });
    return value;
  }
}

const bindingOf = (value: Value): Binding => variable(constant(value), arityOf(value));
