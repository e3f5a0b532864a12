// The second half of a probe: finds out by running which routes end at one cell, and offers the checker their races.
import { binding, cast } from "../generator/statements";
import { take, touches } from "../generator/uses";
import { yields } from "../types/kinds";
import { CELL, fun, TASK, UNIT } from "../types/plain-types";

const MOST_PAIRS = 60;
const INDIRECT_RACES = 3;

export function race(generator, program) {
  const { random } = generator;
  nameCells(generator, program);
  const pairs = tasksByCell(generator, program).flatMap((tasks) =>
    tasks.flatMap((left, index) => tasks.slice(index).map((right) => [left, right])),
  );
  if (pairs.length === 0) return;
  const chosen = pairs.length > MOST_PAIRS ? Array.from({ length: MOST_PAIRS }, () => random.pick(pairs)) : pairs;
  for (const [left, right] of chosen)
    program.offer({ text: `${random.chance(0.1) ? "both" : "par"}(${left})(${right})` });
  for (let count = 0; count < INDIRECT_RACES; count++) {
    const tasks = random.pick(pairs);
    const statements = random.pick(INDIRECT)(generator, program.scope, ...(count % 2 ? tasks.toReversed() : tasks));
    statements.every((statement) => program.offer(statement));
  }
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
  for (const route of scope.flatMap((entry) => touches(generator, entry, scope, -1))) {
    const task = generator.fresh("task");
    if (!program.offer({ text: `let ${task} = fun () => ${route}` }) || !program.offer({ text: `${task}()` })) continue;
    for (const cell of new Set(program.printed)) groups.set(cell, [...(groups.get(cell) ?? []), task]);
  }
  return [...groups.values()];
}

/** Ways to run two tasks side by side in which the `par` does not see both by name. */
const INDIRECT = [
  function throughParameter(generator, scope, left, right) {
    const near = [...scope.slice(-3), { name: right, type: TASK }];
    const header = `task: ${TASK.key}${generator.random.pick(["", "^◆", `^{◆, ${right}}`, `^${left}`])}`;
    const runner = binding(generator.fresh(), fun(TASK, UNIT), `fun (${header}) => par(task)(${right})`);
    const recast = cast(generator, generator.fresh(), runner.entry, [...near, { name: left, type: TASK }]);
    const call = ({ entry }) => ({ text: `${entry.name}(${left})` });
    return generator.random.chance(0.5) ? [runner, call(runner)] : [runner, recast, call(recast)];
  },

  function throughTypeParameter(generator, _, left, right) {
    const bound = `${TASK.key}${generator.random.pick(["", "^◆", `^${left}`])}`;
    const typeArgument = generator.erased ? "" : `[${TASK.key}^${left}]`;
    return [{ text: `(fun [A <: ${bound}](task: A) => par(task)(${right}))${typeArgument}(${left})` }];
  },

  function throughRecursion(generator, _, left, right) {
    const name = generator.fresh();
    const step = `par(fun () => ${name}(n - 1))(${right})`;
    return [{ text: `def ${name}(n: Int): Unit = if n > 0 then ${step} else ${left}()` }, { text: `${name}(1)` }];
  },

  function throughGenerics(generator, _, left, right) {
    const through = (task) => `${generator.random.pick(["id", "pass", "apart"])}(${task})`;
    return [{ text: `par(${through(left)})(${through(right)})` }];
  },
];
