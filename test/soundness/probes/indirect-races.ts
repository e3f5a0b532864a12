// Ways to run two tasks side by side in which the `par` does not see both by name. Each gives statements to offer in turn.
import { binding, cast } from "../generator/statements";
import { fun, TASK, UNIT } from "../types/plain-types";

export const INDIRECT = [
  function throughParameter(generator, scope, left, right) {
    const near = [...scope.slice(-3), { name: right, type: TASK }];
    const header = `task: ${TASK.key}${generator.random.pick(["", "^◆", `^{◆, ${right}}`, `^${left}`])}`;
    const runner = binding(generator.fresh(), fun(TASK, UNIT), `fun (${header}) => par(task)(${right})`);
    const recast = cast(generator, generator.fresh(), runner.entries[0], [...near, { name: left, type: TASK }]);
    const call = ({ entries }) => ({ text: `${entries[0].name}(${left})` });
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

  function throughGroup(generator, _, left, right) {
    const [caller, callee] = [generator.fresh(), generator.fresh()];
    const members = [`def ${caller}(): Unit = ${callee}()`, `def ${callee}(): Unit = ${left}()`];
    return [{ text: generator.random.shuffled(members).join(" and ") }, { text: `par(${caller})(${right})` }];
  },

  function throughFields(generator, _, left, right) {
    const [whole, parts] = generator.random.pick([
      [`Apart(${left}, ${right})`, "Apart(one, other)"],
      [`{ one: ${left}, other: ${right} }`, "{ one, other }"],
      [`Apart(Pair(${left}, ${right}), fun () => ())`, "Apart(Pair(one, other), _)"],
    ]);
    return [{ text: `match (${whole}) { ${parts} => par(one)(other) }` }];
  },

  function throughTwoMatches(generator, _, left, right) {
    const [first, runner] = [`Apart(${left}, fun () => ())`, generator.fresh()];
    const inner = `match Apart(fun () => (), ${right}) { Apart(_, other) => par(one)(other) }`;
    const body = (whole) => `match ${whole} { Apart(one, _) => ${inner} }`;
    if (generator.random.chance(0.5)) return [{ text: body(first) }];
    const header = `whole: Apart[${TASK.key}, ${TASK.key}]`;
    return [{ text: `def ${runner}(${header}) = ${body("whole")}` }, { text: `${runner}(${first})` }];
  },

  function throughFieldThatLeaves(generator, _, left, right) {
    const [whole, runner] = [generator.fresh(), generator.fresh()];
    const consumer = `fun (task: ${TASK.key}^${generator.random.pick(["one", "{◆, one}"])}) => par(task)(other)`;
    return [
      { text: `let ${whole} = Apart(fun () => (), ${right})` },
      { text: `let ${runner} = match ${whole} { Apart(one, other) => ${consumer} }` },
      { text: `${runner}(${generator.random.pick([left, `${whole}.right`])})` },
    ];
  },

  function throughBranches({ random }, _, left, right) {
    const other = "(fun () => ())";
    const either = random.pick([`if false then ${other} else ${left}`, `match 1 { 0 => ${other}, _ => ${left} }`]);
    return [{ text: random.pick([`par(${either})(${right})`, `{ let task = ${either}; par(task)(${right}) }`]) }];
  },

  function throughFreshSubject({ random }) {
    const [whole, parts] = random.pick([
      ["Pair(task, task)", "Pair(one, other)"],
      ["{ one: task, other: task }", "{ one, other }"],
    ]);
    const subject = `{ let cell = ref 0; let task = fun () => cell := 1; ${whole} }`;
    const forms = [
      `{ let ${parts} = ${subject}; par(one)(other) }`,
      `match (${subject}) { ${parts} => par(one)(other) }`,
    ];
    return [{ text: random.pick(forms) }];
  },

  function throughGuard(_generator, _scope, left, right) {
    return [{ text: `par(fun () => match () { _ if { ${left}(); true } => (), _ => () })(${right})` }];
  },

  function throughGenerics(generator, _, left, right) {
    const through = (task) => `${generator.random.pick(["id", "pass", "apart"])}(${task})`;
    return [{ text: `par(${through(left)})(${through(right)})` }];
  },
];
