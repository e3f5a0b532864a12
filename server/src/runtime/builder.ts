/** Puts the steps of one function together, so that each can go on after a step inside it has suspended. */
import { asBool } from "./expect";
import type { Machine, Resume } from "./machine";
import {
  computeAll,
  isInert,
  local,
  newFrame,
  SELF,
  SUSPENDED,
  suspends,
  valueIfConstant,
  type Compute,
  type Run,
  type Step,
} from "./steps";
import type { Site } from "./failure";
import { Closure, Native, type Value } from "./values";

/** A taller step is run from the machine's loop, so that no chain or block is too long for JavaScript's stack. */
const TALLEST = 40;

export class Builder {
  /** How many slots the frame needs so far. */
  slots = SELF + 1;

  constructor(private readonly machine: Machine) {}

  newSlot(): number {
    return this.slots++;
  }

  /** Builds steps of which at most one runs, so that they can share slots. */
  alternatives<Item, Built>(items: readonly Item[], build: (item: Item) => Built): Built[] {
    const first = this.slots;
    let most = first;
    const built = items.map((item) => {
      this.slots = first;
      const each = build(item);
      most = Math.max(most, this.slots);
      return each;
    });
    this.slots = most;
    return built;
  }

  /** Runs `first`, puts its value in `slot`, and runs `rest`. */
  bind(slot: number, first: Step, rest: Step): Step {
    if (first.slot === slot) return rest;
    const { machine } = this;
    const [runFirst, runRest] = [first.run, rest.run];
    const resume: Resume = (frame, value) => {
      frame[slot] = value;
      return runRest(frame);
    };
    return this.step([first, rest], (frame) => {
      const value = runFirst(frame);
      if (value === SUSPENDED) return machine.later(resume, frame);
      frame[slot] = value;
      return runRest(frame);
    });
  }

  sequence(first: Step, rest: Step): Step {
    if (isInert(first)) return rest;
    const { machine } = this;
    const [runFirst, runRest] = [first.run, rest.run];
    return this.step([first, rest], (frame) =>
      runFirst(frame) === SUSPENDED ? machine.later(runRest, frame) : runRest(frame),
    );
  }

  branch(condition: Step, yes: Step, no: Step, site: Site): Step {
    const { machine } = this;
    const [test, runYes, runNo] = [condition.run, yes.run, no.run];
    const resume: Resume = (frame, truth) => (asBool(truth, site) ? runYes(frame) : runNo(frame));
    return this.step([condition, yes, no], (frame) => {
      const truth = test(frame);
      if (truth === SUSPENDED) return machine.later(resume, frame);
      return asBool(truth, site) ? runYes(frame) : runNo(frame);
    });
  }

  loop(condition: Step, body: Step, site: Site, conditionSite = site): Step {
    const { machine } = this;
    const [test, runBody] = [condition.run, body.run];
    const run: Run = (frame) => {
      for (;;) {
        machine.spend(site);
        const truth = test(frame);
        if (truth === SUSPENDED) return machine.later(resume, frame);
        if (!asBool(truth, conditionSite)) return undefined;
        if (runBody(frame) === SUSPENDED) return machine.later(run, frame);
      }
    };
    const resume: Resume = (frame, truth) => {
      if (!asBool(truth, conditionSite)) return undefined;
      return runBody(frame) === SUSPENDED ? machine.later(run, frame) : run(frame);
    };
    return this.step([condition, body], run);
  }

  /** A step that calls no function. `make` gets the code of the operands, and must run each once, in order. */
  compute<const Operands extends readonly Step[]>(
    operands: Operands,
    make: (operands: { [Index in keyof Operands]: Compute }) => Compute,
  ): Step {
    return this.withOperands(operands, false, make as (operands: Compute[]) => Compute);
  }

  /** `values` must be no more than `callee` waits for. */
  call(callee: Step, values: readonly Step[], site: Site): Step {
    const { machine } = this;
    const known = valueIfConstant(callee);
    if (known instanceof Native && !known.callsBack && known.arity === values.length)
      return this.compute(values, (operands) =>
        site.home.file?.isStandard
          ? (frame) => known.compute(machine.shownSite(site), ...computeAll(operands, frame)) as Value
          : callNative(known, operands, site),
      );
    return this.withOperands([callee, ...values], true, (all) => {
      const [getCallee, first, ...others] = all as [Compute, Compute, ...Compute[]];
      const operands = [first, ...others];
      const { slot } = callee;
      return (frame) => {
        const closure = slot === undefined ? getCallee(frame) : frame[slot];
        if (!(closure instanceof Closure) || closure.code.arity !== operands.length)
          return machine.apply(closure, computeAll(operands, frame), site);
        const inner = newFrame(closure);
        inner[SELF + 1] = first(frame);
        for (let index = 0; index < others.length; index++) inner[SELF + 2 + index] = (others[index] as Compute)(frame);
        return machine.enter(closure, inner, site);
      };
    });
  }

  /** Gives `value` one type argument, or all that were left out. */
  instantiate(value: Step, how: "instantiate" | "force", site: Site): Step {
    const { machine } = this;
    return this.withOperands([value], true, (operands) => {
      const [get] = operands as [Compute];
      return (frame) => machine[how](get(frame), site);
    });
  }

  /** Operands that can suspend run first, into slots, and so do those before them. `make` then need not care. */
  private withOperands(operands: readonly Step[], calls: boolean, make: (operands: Compute[]) => Run): Step {
    const last = operands.findLastIndex(suspends);
    const early: [number, Step][] = [];
    const ready = operands.map((operand, index) => {
      if (index > last || isInert(operand)) return operand;
      const slot = this.newSlot();
      early.push([slot, operand]);
      return local(slot);
    });
    const main = this.step(ready, make(ready.map(({ run }) => run as Compute)), calls);
    return early.reduceRight((rest, [slot, operand]) => this.bind(slot, operand, rest), main);
  }

  private step(parts: readonly Step[], run: Run, calls = false): Step {
    const { machine } = this;
    const height = 1 + parts.reduce((tallest, part) => Math.max(tallest, part.height), 0);
    if (height > TALLEST) return { run: (frame) => machine.later(run, frame), kind: "suspending", height: 1 };
    return { run, kind: calls || parts.some(suspends) ? "suspending" : "computation", height };
  }
}

function callNative({ compute }: Native, operands: readonly Compute[], site: Site): Compute {
  const [first, second, third] = operands as [Compute, Compute, Compute];
  if (operands.length === 1) return (frame) => compute(site, first(frame)) as Value;
  if (operands.length === 2) return (frame) => compute(site, first(frame), second(frame)) as Value;
  if (operands.length === 3) return (frame) => compute(site, first(frame), second(frame), third(frame)) as Value;
  return (frame) => compute(site, ...computeAll(operands, frame)) as Value;
}
