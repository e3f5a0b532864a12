/** Runs compiled code: call by value, left to right. */
import { formatCount, LIMITS } from "../limits";
import type { Code, Instruction, Location } from "./instructions";
import type { Monitor } from "./monitor";
import { operate } from "./operators";
import {
  asBool,
  asCell,
  asInt,
  asList,
  asPair,
  Cell,
  Closure,
  expect,
  ListValue,
  Native,
  PairValue,
  RunFailure,
  type Site,
  type Task,
  type Value,
} from "./values";

interface CallFrame {
  readonly closure: Closure;
  readonly locals: Value[];
  next: number;
}

/** A prelude function that waits for the result of a call. `height` is that of the value stack when it started. */
interface TaskFrame {
  readonly task: Task;
  readonly site: Site;
  readonly height: number;
}

const isCallable = (value: Value): value is Closure | Native =>
  value instanceof Native || (value instanceof Closure && !value.code.takesType);
const takesType = (value: Value): value is Closure => value instanceof Closure && value.code.takesType;

export class Machine {
  private readonly stack: Value[] = [];
  private readonly frames: (CallFrame | TaskFrame)[] = [];

  /** `steps` bounds the calls and loop rounds of one run. */
  constructor(
    private readonly monitor: Monitor | undefined,
    private steps = Infinity,
  ) {}

  run(code: Code): Value {
    const { frames, stack } = this;
    frames.push({ closure: new Closure(code, []), locals: [], next: 0 });
    while (frames.length > 0) {
      try {
        for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
          if ("task" in frame) this.resume(frame, frame.task.next(stack.pop()));
          else this.execute(frame);
        }
      } catch (thrown) {
        this.unwind(thrown);
      }
    }
    return stack.pop();
  }

  /** Pops frames until a task handles `thrown`. Each task on the way gets to close what it opened. */
  private unwind(thrown: unknown): void {
    let pending = thrown;
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      if (!("task" in frame)) {
        this.frames.pop();
        continue;
      }
      try {
        this.stack.length = frame.height;
        return this.resume(frame, frame.task.throw(pending));
      } catch (error) {
        pending = error;
        this.frames.pop();
      }
    }
    throw pending;
  }

  private resume({ site }: TaskFrame, step: IteratorResult<readonly [Value, Value], Value>): void {
    if (!step.done) return this.call(...step.value, site);
    this.frames.pop();
    this.stack.push(step.value);
  }

  private call(value: Value, argument: Value, site: Site): void {
    const callee = expect(value, isCallable, "a function", site);
    if (callee instanceof Closure) return this.enter(callee, argument, site);
    const given = [...callee.given, argument];
    if (given.length < callee.arity) return void this.stack.push(new Native(callee.arity, callee.start, given));
    this.frames.push({ task: callee.start(site, ...given), site, height: this.stack.length });
    this.stack.push(undefined);
  }

  private enter(closure: Closure, argument: Value, site: Site): void {
    this.spend(site);
    if (this.frames.length > LIMITS.callDepth) {
      throw new RunFailure(
        "error",
        `more than ${formatCount(LIMITS.callDepth)} calls are in progress; does this recursion ever end?`,
        site,
      );
    }
    this.frames.push({ closure, locals: [argument, closure], next: 0 });
  }

  private spend(site: Site): void {
    if (--this.steps < 0) throw new RunFailure("error", "the run took more steps than it was given", site);
  }

  /** Runs `frame` until it calls or returns. */
  private execute(frame: CallFrame): void {
    const { stack } = this;
    const { instructions } = frame.closure.code;
    for (;;) {
      const instruction = instructions[frame.next++] as Instruction;
      switch (instruction.op) {
        case "local":
        case "captured":
        case "constant":
          stack.push(load(frame, instruction));
          break;
        case "store":
          frame.locals[instruction.index] = stack.pop();
          break;
        case "drop":
          stack.pop();
          break;
        case "closure":
          stack.push(
            new Closure(
              instruction.code,
              instruction.code.captures.map((location) => load(frame, location)),
            ),
          );
          break;
        case "jump":
          this.spend(instruction.site);
          frame.next = instruction.target;
          break;
        case "jumpUnless":
          if (!asBool(stack.pop(), instruction.site)) frame.next = instruction.target;
          break;
        case "next": {
          const { head, tail } = stack.pop() as ListValue;
          if (tail) stack.push(tail, head);
          else frame.next = instruction.target;
          break;
        }
        case "call": {
          const argument = stack.pop();
          return this.call(stack.pop(), argument, instruction.site);
        }
        case "force":
          if (!takesType(stack.at(-1))) break;
          frame.next--;
          return this.enter(stack.pop() as Closure, undefined, instruction.site);
        case "instantiate":
          if (stack.at(-1) instanceof Native) break;
          return this.enter(
            expect(stack.pop(), takesType, "a polymorphic value", instruction.site),
            undefined,
            instruction.site,
          );
        case "return":
          return void this.frames.pop();
        case "fail":
          throw new RunFailure(instruction.stuck ? "stuck" : "error", instruction.message, instruction.site);
        default:
          stack.push(this.compute(instruction, stack.pop()));
      }
    }
  }

  /** The instructions that turn operands into a value. `last` is the one from the top of the stack. */
  private compute(instruction: Instruction & { site: Site }, last: Value): Value {
    const { site } = instruction;
    switch (instruction.op) {
      case "operate":
        return operate(instruction.operator, this.stack.pop(), last, site);
      case "negate":
        return -asInt(last, site);
      case "pair":
        return new PairValue(this.stack.pop(), last);
      case "fst":
        return asPair(last, site).first;
      case "snd":
        return asPair(last, site).second;
      case "cons":
        return new ListValue(this.stack.pop(), asList(last, site));
      case "reverse":
        return [...asList(last, site)].reduce<ListValue>((rest, head) => new ListValue(head, rest), ListValue.NIL);
      case "ref": {
        const cell = new Cell(site);
        cell.contents = last;
        this.monitor?.created(cell);
        return cell;
      }
      case "get": {
        const cell = asCell(last, site);
        this.monitor?.touch(cell, "reads", site);
        return cell.contents;
      }
      default: {
        const cell = asCell(this.stack.pop(), site);
        this.monitor?.touch(cell, "writes", site);
        cell.contents = last;
        return undefined;
      }
    }
  }
}

function load(frame: CallFrame, location: Location): Value {
  if (location.op === "constant") return location.value;
  return location.op === "local" ? frame.locals[location.index] : frame.closure.captured[location.index];
}
