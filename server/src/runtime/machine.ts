/**
 * Calls functions. A call uses JavaScript's stack until that is some way deep. Then it suspends: each step in progress
 * leaves the rest of its work here and returns, and the machine goes on from an empty stack. So only memory bounds recursion.
 */
import { formatCount, LIMITS } from "../limits";
import { mismatch } from "./expect";
import {
  Closure,
  DataValue,
  ListValue,
  Native,
  PartialCall,
  RecordValue,
  type Code,
  type Frame,
  type Task,
  type Value,
} from "./values";
import { newFrame, SELF, SUSPENDED, type Outcome } from "./steps";
import { RunFailure, type Site } from "./failure";

const CALLS_ON_STACK = 50;

/** The rest of a step's work, given the value that it waited for. */
export type Resume = (frame: Frame, value: Value) => Outcome;

interface Waiting {
  readonly depth: number;
  readonly caller: Site | undefined;
}

interface WaitingStep extends Waiting {
  readonly resume: Resume;
  readonly frame: Frame;
}

/** A native that waits for the result of a call. */
interface WaitingTask extends Waiting {
  readonly task: Task;
  readonly site: Site;
}

const delaysItsBody = (value: Value): value is Closure => value instanceof Closure && value.arity === 0;

export class Machine {
  /** Work that waits for a value, innermost last. */
  private waiting: (WaitingStep | WaitingTask)[] = [];
  /** Work that was left while JavaScript's stack unwinds, innermost first. */
  private left: (WaitingStep | WaitingTask)[] = [];
  /** How many calls are in progress, and at how many the next one suspends or fails. */
  private depth = 0;
  private deepest = 0;
  private steps = Infinity;
  /** The latest call in progress that is not written in a standard module. */
  private caller: Site | undefined;

  /** `steps` bounds the calls and loop rounds. Nothing is kept from the last run, which may have been cut off anywhere. */
  run(code: Code, steps = Infinity): Value {
    this.steps = steps;
    this.left = [];
    this.waiting = [{ resume: code.run, frame: newFrame(new Closure(code, [])), depth: 0, caller: undefined }];
    let outcome: Outcome;
    let failure: { thrown: unknown } | undefined;
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) {
      this.depth = next.depth;
      this.caller = next.caller;
      this.deepest = Math.min(next.depth + CALLS_ON_STACK, LIMITS.callDepth);
      try {
        const value = outcome ?? undefined;
        // A failure passes steps by, but each task gets to handle it, or to close what it opened.
        if ("task" in next)
          outcome = this.advance(next, failure ? next.task.throw(failure.thrown) : next.task.next(value));
        else if (failure) continue;
        else outcome = next.resume(next.frame, value);
        failure = undefined;
      } catch (thrown) {
        failure = { thrown: thrown instanceof RunFailure ? this.blamed(thrown) : thrown };
      }
      for (let work = this.left.pop(); work; work = this.left.pop()) this.waiting.push(work);
    }
    if (failure) throw failure.thrown;
    return outcome ?? undefined;
  }

  /** Has `resume` run when all the work that was left before it is done. */
  later(resume: Resume, frame: Frame): typeof SUSPENDED {
    this.left.push({ resume, frame, depth: this.depth, caller: this.caller });
    return SUSPENDED;
  }

  /** What happens inside a standard module is shown at the program's call that led there. */
  shownSite(site: Site): Site {
    return site.home.file?.isStandard ? (this.caller ?? site) : site;
  }

  private blamed(failure: RunFailure): RunFailure {
    const site = this.shownSite(failure.site);
    return site === failure.site ? failure : new RunFailure(failure.kind, failure.message, site, failure.related);
  }

  spend(site: Site): void {
    if (--this.steps < 0) throw new RunFailure("error", "the run took more steps than it was given", site);
  }

  /** Runs the body of `closure`. `frame` has its arguments. */
  enter({ code }: Closure, frame: Frame, site: Site): Outcome {
    this.spend(site);
    const { caller } = this;
    this.caller = this.shownSite(site);
    const outcome = ++this.depth > this.deepest ? this.enterLater(code, frame, site) : code.run(frame);
    this.depth--;
    this.caller = caller;
    return outcome;
  }

  private enterLater(code: Code, frame: Frame, site: Site): Outcome {
    if (this.depth <= LIMITS.callDepth) return this.later(code.run, frame);
    const message = `more than ${formatCount(LIMITS.callDepth)} calls are in progress; does this recursion ever end?`;
    throw new RunFailure("error", message, site);
  }

  /** `values` must be no more than `callee` waits for. */
  apply(callee: Value, values: Value[], site: Site): Outcome {
    if (callee instanceof PartialCall) return this.apply(callee.callee, [...callee.given, ...values], site);
    if (!(callee instanceof Closure || callee instanceof Native)) throw mismatch(callee, "a function", site);
    if (callee.arity === 0) return this.forceThen(callee, site, (forced) => this.apply(forced, values, site));
    if (values.length < callee.arity) return new PartialCall(callee, values);
    if (callee instanceof Closure) {
      const frame = newFrame(callee);
      for (let index = 0; index < values.length; index++) frame[SELF + 1 + index] = values[index];
      return this.enter(callee, frame, site);
    }
    const result = callee.compute(this.shownSite(site), ...values);
    if (!callee.callsBack) return result as Value;
    this.left.push({ task: result as Task, site, depth: this.depth, caller: this.caller });
    return SUSPENDED;
  }

  /** Gives `value` one type argument. */
  instantiate(value: Value, site: Site): Outcome {
    if (delaysItsBody(value)) return this.enter(value, newFrame(value), site);
    // Constructors, and type abstractions that only build data, keep nothing of their type parameters.
    if (value instanceof DataValue || value instanceof ListValue || value instanceof RecordValue) return value;
    const callee = value instanceof PartialCall ? value.callee : value;
    if (callee instanceof Native || (callee instanceof Closure && callee.code.takesTypes)) return value;
    throw mismatch(value, "a polymorphic value", site);
  }

  /** Gives `value` the type arguments that were left out. */
  force(value: Value, site: Site): Outcome {
    return delaysItsBody(value) ? this.forceThen(value, site, (forced) => this.force(forced, site)) : value;
  }

  private forceThen(value: Value, site: Site, proceed: (forced: Value) => Outcome): Outcome {
    this.later(() => this.instantiate(value, site), []);
    return this.later((_, forced) => proceed(forced), []);
  }

  private advance(waiting: WaitingTask, progress: ReturnType<Task["next"]>): Outcome {
    if (progress.done) return progress.value;
    this.waiting.push(waiting);
    const [callee, argument] = progress.value;
    return this.apply(callee, [argument], waiting.site);
  }
}
