// Seeded edits of real programs, most of which break them.
import { programsIn } from "./cases";

export const SAMPLES = [...programsIn("examples"), ...programsIn("test/conformance")].map(({ text }) => text);

const FRAGMENTS = [
  ..."( ) [ ] { } , ; : = ^ . ! * - ◆ ∅ \" ' # \\ 😀 é".split(" "),
  ..."let |def |fun |type |extern |if |then |else |while |do |ref |nil|forall |mu |=> |-> |:= |:: |.. |<: |/*|*/|// |.fold".split(
    "|",
  ),
  ..."data |match |and |import |export | as |match x {|Some(|None|{ x, }|.left|_ => ".split("|"),
  " | ",
  "data Cell = Cell(left: Ref[Int], right: Ref[Int]^◆)\n",
  "let { x, cell } = { x: 1, cell: ref 0 }\n",
  "\n",
  "\n",
  "\r\n",
  "\r",
  "\n  ",
  "\t",
  " ",
  "x",
  "cell",
  "Int",
  "Ref[Int]",
  "1",
  "^◆",
  "let x = ref 0\n",
  "let cell = 1\n",
  "type Cell = Int\n",
];

export function mutate(random, text) {
  const at = random.below(text.length + 1);
  const lines = text.split("\n");
  const line = () => random.below(lines.length);
  const words = text.match(/\w+/g) ?? ["x"];
  return random.weighted([
    [8, () => text.slice(0, at) + random.pick(FRAGMENTS) + text.slice(at)],
    [5, () => text.slice(0, at) + text.slice(at + 1 + random.below(random.chance(0.8) ? 3 : 60))],
    [4, () => text.slice(0, at) + text.slice(at).replace(/\w+/, random.pick(words))],
    [2, () => text.slice(0, at) + text.slice(at).replace(/\d+/, String(random.below(999)))],
    [2, () => lines.toSpliced(line(), 1).join("\n")],
    [2, () => lines.toSpliced(line(), 0, lines[line()]).join("\n")],
    [1, () => lines.toSpliced(line(), 0, ...lines.splice(line(), 1)).join("\n")],
  ]);
}

/** How many rounds a property test takes. `RT_ROUNDS=20 npm test` makes each twenty times as long. */
export const rounds = (count) => count * Number(process.env.RT_ROUNDS ?? 1);
