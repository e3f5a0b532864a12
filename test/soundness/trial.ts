// Makes programs from seeds, in several ways, and counts what the checker and the monitor say of them.
import { execute } from "../support/programs";
import { tryCases } from "./cases";
import { LIBRARY } from "./generator/calls";
import { Generator } from "./generator/generator";
import { takeUpTopic } from "./generator/topics";
import { tryLodgers } from "./lodgers";
import { race } from "./probes/races";
import { stack } from "./probes/stack";
import { tangle } from "./probes/tangle";
import { Program, RUN } from "./program";

const STATEMENTS = 28;
const TOPICS_AT = [0, 2, 4];

export const STRATEGIES = {
  /** Random statements, deep and of every form. They seldom race by themselves. */
  statements(generator, program) {
    for (let count = 0; count < STATEMENTS; count++) {
      if (TOPICS_AT.includes(count)) takeUpTopic(generator, program);
      const { text, entries } = generator.statement(program.scope, 1 + (count % 3));
      program.offer({ text: generator.withOmissions(text), entries });
    }
  },

  /** Short statements that make aliases, and then every race between them. */
  probes(generator, program) {
    tangle(generator, program);
    race(generator, program);
  },

  stacks(generator, program) {
    stack(generator, program);
    race(generator, program);
  },

  cases: tryCases,

  lodgers: tryLodgers,
};

/** How many programs of each strategy `npm test` makes, and how many stacks on the topic of each restriction. */
export const SHORT_RUN = { statements: 40, probes: 40, stacks: 50, cases: 60, lodgers: 100, onTopic: 40 };

function grow(strategy, seed, onStatement, topic) {
  const program = new Program(onStatement);
  STRATEGIES[strategy](new Generator(seed, topic), program);
  return program;
}

/** A program that checks. `onStatement` gets the program so far with each new statement, and the codes of its errors. */
export function growProgram(seed, onStatement) {
  return grow("statements", seed, onStatement).text;
}

/** Every statement that is offered, whether or not it checks. If `topic` is given, the program has no other. */
export function offeredText(strategy, seed, topic) {
  let text = LIBRARY;
  grow(strategy, seed, (_, __, statement) => (text += `${statement}\n`), topic);
  return text;
}

/** Codes that show a fault in the generator, or a crash of the checker. */
const MALFORMED = ["syntax", "unbound-name", "crash"];

/** What one strategy has found so far. One rejected statement in `controlEvery` is run all the same, as a control. */
export class Trials {
  counts = { programs: 0, accepted: 0, rejected: 0, controls: 0, controlsTripped: 0 };
  malformed = [];
  violation = undefined;

  constructor(strategy, controlEvery = Infinity, topic = undefined) {
    this.topic = topic;
    this.strategy = strategy;
    this.controlEvery = controlEvery;
  }

  /** Goes through `count` seeds, or stops at the first violation. */
  run(firstSeed, count) {
    for (let seed = firstSeed; seed < firstSeed + count && !this.violation; seed++) {
      const { violation, text } = grow(this.strategy, seed, (...verdict) => this.note(...verdict), this.topic);
      this.counts.programs++;
      if (violation)
        this.violation = `Seed ${seed} of the ${this.strategy} checks, but ${violation.message}\n\n${text}`;
    }
    return this;
  }

  note(text, codes) {
    const { counts } = this;
    if (codes.length === 0) return void counts.accepted++;
    if (codes.some((code) => MALFORMED.includes(code))) this.malformed.push(`${codes}: ${text.split("\n").at(-2)}`);
    if (++counts.rejected % this.controlEvery !== 0) return;
    counts.controls++;
    if (["race", "expired", "stuck"].includes(execute(text, RUN).failure?.kind)) counts.controlsTripped++;
  }
}
