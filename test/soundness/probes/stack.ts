// Another first half of a probe: one value in a few layers, which is cast and opened in turn. It is small, so the several
// steps that a fault in a data type's rules needs often follow one another.
import { binding } from "../generator/statements";
import { takeUpTopic } from "../generator/topics";
import { KINDS } from "../types/kinds";
import { CELL, fun, ref, UNIT } from "../types/plain-types";
import { BASIC_LAYERS, randomLayer } from "../types/random-types";
import { BLURS, CASTS, OPENINGS } from "./moves";
import { playOne, untilAccepted } from "./play";

const TRIES_TO_BUILD = 12;

export function stack(generator, program) {
  const { random } = generator;
  const cell = () => binding(generator.fresh(), CELL, generator.introduce(CELL, [], 0));
  program.offer(cell());
  program.offer(cell());
  const cells = program.scope;
  const topic = takeUpTopic(generator, program);
  generator.favourites = [...topic, random.pick(BASIC_LAYERS)];

  const around = (inner, layers) => randomLayer(random, inner, () => CELL, layers);
  const core = random.pick([CELL, CELL, ref(CELL), ref(CELL), ref(CELL), fun(UNIT, CELL)]);
  const middle = around(core, topic.length > 0 ? topic : BASIC_LAYERS);
  const type = random.chance(0.3)
    ? around(middle, [random.pick([KINDS.list.layers, ...generator.favourites])])
    : middle;
  // A cell takes only what has a name.
  for (let count = core !== CELL && random.chance(0.5) ? 2 : 0; count > 0; count--)
    untilAccepted(generator, program, (name) => binding(name, core, generator.introduce(core, cells, 0)));
  const { scope } = program;
  const build = (name) => {
    // A local cell is avoided, which leaves self-references in the type.
    const local = random.chance(0.35) && cell();
    const value = generator.introduce(type, local ? [...cells.slice(random.pick([1, 2])), ...local.entries] : scope, 0);
    const annotation = random.chance(0.2) && generator.written(type, scope, "outer", random.pick(["narrow", "wide"]));
    return binding(name, type, local ? `{ ${local.text}; ${value} }` : value, annotation);
  };
  untilAccepted(generator, program, build, TRIES_TO_BUILD);

  const either = (chanceOfCast) => (random.chance(chanceOfCast) ? CASTS : OPENINGS);
  let latest = program.scope.slice(scope.length);
  for (const moves of [random.chance(0.5) ? BLURS : either(0.7), either(0.5), OPENINGS, either(0.5)]) {
    const made = playOne(generator, program, moves, latest);
    if (made.length > 0) latest = made;
  }
}
