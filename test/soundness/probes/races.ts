// The second half of a probe: finds out by running which routes end at one cell, and offers the checker their races.
import { hasPatterns, pattern } from "../generator/patterns";
import { perhapsAnew } from "../generator/scopes";
import { binding } from "../generator/statements";
import { take, touches } from "../generator/uses";
import { yields } from "../types/kinds";
import { CELL } from "../types/plain-types";
import { INDIRECT } from "./indirect-races";

const MOST_PAIRS = 60;
const MOST_ROUTES = 6;
const INDIRECT_RACES = 4;
const ARMS = 3;
const RACES_IN_AN_ARM = 8;

export function race(generator, program) {
  const { random } = generator;
  nameCells(generator, program);
  const groups = tasksByCell(generator, program);
  const pairs = [...groups.values()].flatMap(pairsOf);
  if (pairs.length === 0) return;
  for (const [left, right] of random.some(pairs, MOST_PAIRS))
    program.offer({ text: `${random.chance(0.1) ? "both" : "par"}(${left})(${right})` });
  for (const subject of program.scope.filter(hasPatterns).slice(-ARMS))
    raceInArm(generator, program, perhapsAnew(generator, subject), groups);
  for (let count = 0; count < INDIRECT_RACES; count++) {
    const tasks = random.pick(pairs);
    const statements = random.pick(INDIRECT)(generator, program.scope, ...(count % 2 ? tasks.toReversed() : tasks));
    statements.every((statement) => program.offer(statement));
  }
}

const pairsOf = (tasks) => tasks.flatMap((left, index) => tasks.slice(index).map((right) => [left, right]));

function routesFrom(generator, entries, scope) {
  return entries.flatMap((entry) => generator.random.some(touches(generator, entry, scope, -1), MOST_ROUTES));
}

/** Adds `task`, which has just run, to the group of each cell that it printed. */
function sortInto(groups, task, { printed }) {
  for (const cell of new Set(printed)) groups.set(cell, [...(groups.get(cell) ?? []), task]);
}

/** A task that follows a route observes every step. One that uses a name for its end knows only the end's qualifier. */
function nameCells(generator, program) {
  const { scope } = program;
  for (const entry of scope.filter(({ type }) => type.key !== CELL.key && yields(type, CELL)))
    program.offer(binding(generator.fresh(), CELL, take(generator, entry, scope, -1, CELL).text));
}

/** Binds a task for each route from each variable, runs it, and groups the tasks by the cells that they print. */
function tasksByCell(generator, program) {
  const { scope } = program;
  const groups = new Map();
  for (const route of routesFrom(generator, scope, scope)) {
    const task = generator.fresh("task");
    if (!program.offer({ text: `let ${task} = fun () => ${route}` }) || !program.offer({ text: `${task}()` })) continue;
    sortInto(groups, task, program);
  }
  return groups;
}

/** The same inside an arm, where fields may be apart: races between its variables, and with the tasks `outside`. */
function raceInArm(generator, program, subject, outside) {
  const { random } = generator;
  const { text, entries, takesAll } = pattern(generator, subject.type);
  const inArm = (body) => ({ text: `match ${subject.name} { ${text} => ${body}${takesAll ? "" : ", _ => ()"} }` });
  const groups = new Map();
  for (const route of routesFrom(generator, entries, program.scope))
    if (program.offer(inArm(route))) sortInto(groups, `fun () => ${route}`, program);
  const all = [...groups.values()].flat();
  const pairs = [...groups].flatMap(([cell, tasks]) => [
    ...pairsOf(tasks).filter(([left, right]) => left !== right),
    [`fun () => { (${random.pick(all)})(); (${random.pick(tasks)})() }`, random.pick(tasks)],
    ...random.some(outside.get(cell) ?? [], 2).map((task) => [random.pick(tasks), task]),
  ]);
  for (const [left, right] of random.some(pairs, RACES_IN_AN_ARM)) program.offer(inArm(`par(${left})(${right})`));
}
