// Makes fresh values that may rely on being separate from an arena, offers them to that arena, and then puts that to the test.
const CELL = "Ref[Int]";
const BOXED = "mu s.Ref[Nothing .. (Ref[Int]^h -> Unit)^{s, h}]";
const HOOK = "mu r.Ref[(Ref[Int]^r -> Unit)^h .. Top^h]";
const listenerFor = (owner) => `(Ref[Nothing .. (Ref[Int]^h -> Unit)^{${owner}, h}]^h -> Unit)^h`;
const OWN = "mu r.Ref[Nothing .. Ref[Int]^r]";

/** `make` builds a value from the new cell `y`, and from `both`, which writes to `y` and to another. `use` makes the two one. */
const LODGERS = [
  {
    type: `Pair[${CELL}, ${CELL}^h -> Unit]`,
    make: (both) => `Pair(y, fun (z: ${CELL}^h) => ${both("z")})`,
    use: "snd(j)(fst(j))",
  },
  {
    type: `{ cell: ${CELL}, go: Unit -> Unit }`,
    make: (both) => `{ cell: y, go: fun () => ${both("!box")} }`,
    use: "{ box := j.cell; j.go() }",
  },
  {
    type: `Pair[${CELL}, Unit -> Unit]`,
    make: () => "Pair(y, fun () => par(fun () => y := 1)(poke))",
    use: "{ box := fst(j); snd(j)() }",
  },
  {
    type: `Pair[${CELL}, ${BOXED}]`,
    make: (both) => `{ let go = fun (z: ${CELL}^h) => ${both("z")}; Pair(y, ref go) }`,
    use: "(!snd(j))(fst(j))",
  },
  {
    declaration: `data Job = Job(cell: ${CELL}, go: ${BOXED})`,
    type: "Job",
    make: (both) => `Job(y, ref (fun (z: ${CELL}^h) => ${both("z")}))`,
    use: "(!j.go)(j.cell)",
  },
  {
    declaration: "data Held[A] = Held(cell: Ref[Int], held: A)",
    type: "Held[Unit -> Unit]",
    make: (both) => `Held(y, fun () => ${both("!box")})`,
    use: "{ box := j.cell; j.held() }",
  },
  {
    type: `Apart[Unit -> Unit, ${CELL}]`,
    make: () => "Apart[Unit -> Unit, Ref[Int]](fun () => !box := 1, y)",
    use: "match j { Apart(go, cell) => { box := cell; par(go)(fun () => cell := 2) } }",
  },
  {
    type: `Apart[${OWN}, ${CELL}]`,
    make: () => `Apart((box : ${OWN}), y)`,
    use: "match j { Apart(own, cell) => { box := cell; par(fun () => !own := 1)(fun () => cell := 2) } }",
  },
  {
    type: `Apart[Ref[${CELL}^h], ${CELL}]`,
    make: () => "Apart(box, y)",
    use: "match j { Apart(own, cell) => { box := cell; par(fun () => !own := 1)(fun () => cell := 2) } }",
  },
  ...[
    ["data Marked = Marked(go: (Unit -> Unit)^h, cell: Ref[Int]^◆)", "Marked"],
    ["data Marked[A] = Marked(go: A, cell: Ref[Int]^◆)", "Marked[(Unit -> Unit)^h]"],
  ].map(([declaration, type]) => ({
    declaration,
    type,
    make: () => "Marked(fun () => !box := 1, y)",
    use: "match j { Marked(go, cell) => { box := cell; par(go)(fun () => cell := 2) } }",
  })),
  {
    declaration: `data Marked = Marked(own: (${OWN})^h, cell: Ref[Int]^◆)`,
    type: "Marked",
    make: () => "Marked(box, y)",
    use: "match j { Marked(own, cell) => { box := cell; par(fun () => !own := 1)(fun () => cell := 2) } }",
  },
  {
    declaration: `let pairs: Ref[Pair[${CELL}^h, Int]^h]^h = ref Pair(!box, 0)`,
    type: `Apart[mu r.Ref[Nothing .. Pair[${CELL}^r, Int]^h], ${CELL}]`,
    make: () => `Apart((pairs : mu r.Ref[Nothing .. Pair[${CELL}^r, Int]^h]), y)`,
    use: "match j { Apart(view, cell) => { pairs := Pair(cell, 0); let x = fst(!view); par(fun () => x := 1)(fun () => cell := 2) } }",
  },
  {
    declaration: `let hook: Ref[(${CELL}^h -> Unit)^h]^h = ref (fun x => ())`,
    type: `Apart[${HOOK}, ${CELL}]`,
    make: () => `Apart((hook : ${HOOK}), y)`,
    use: "match j { Apart(slot, cell) => { slot := (fun x => par(fun () => x := 1)(fun () => cell := 2)); (!hook)(cell) } }",
  },
  {
    type: `mu s.{ cell: ${CELL}^s, slot: Ref[${listenerFor("s")} .. Top^h]^h, fire: (Unit -> Unit)^h }`,
    make: (both) =>
      `{ let go: Ref[(${CELL}^h -> Unit)^{y, h}]^h = ref (fun z => ${both("z")}); ` +
      `let slot: Ref[${listenerFor("y")}]^h = ref (fun b => ()); { cell: y, slot, fire: fun () => (!slot)(go) } }`,
    use: "{ j.slot := (fun b => (!b)(j.cell)); j.fire() }",
  },
];

const BOTH = [
  (other) => `par(fun () => y := 1)(fun () => ${other} := 2)`,
  (other) => `par(fun () => ${other} := 2)(fun () => y := 1)`,
  (other) => `{ y := 1; ${other} := 2 }`,
  (other) => `{ let w = ref 0; par(fun () => y := 1)(fun () => w := 1); ${other} := 2 }`,
];

const inOption = ({ type, make, use, ...rest }) => ({
  ...rest,
  type: `Option[${type}]`,
  make: (both) => `Some((${make(both)} : ${type}))`,
  use: `match j { Some(j) => ${use}, None => () }`,
});

/** Each gives the statements that it needs, and last an expression that makes the value. `name` is free. */
const MAKERS = [
  (value) => [`{ let y = ref 0; ${value} }`],
  (value, name) => [`def ${name}() = { let y = ref 0; ${value} }`, `${name}()`],
  (value, name) => [`def ${name}(y: ${CELL}^◆) = ${value}`, `${name}(ref 0)`],
  (value, name) => [`def ${name}(poke: (Unit -> Unit)^◆) = { let y = ref 0; ${value} }`, `${name}(poke)`],
];

/** Each hands on a value, in a way that might hide where it comes from. */
const RELAYS = [
  (value, name) => [`def ${name}() = ${value}`, `${name}()`],
  (value, name) => [`(fun (${name}: Int) => ${value})(0)`],
  (value, name, type) => [`def ${name}(get: Unit -> ${type}^{◆, h}) = get()`, `${name}(fun () => ${value})`],
  (value, name, type) => [
    `def ${name}(get: Unit -> ${type}^{◆, h}): (Unit -> ${type}^{◆, h})^{◆, get} = get`,
    `def ${name}Get() = ${value}`,
    `${name}(${name}Get)()`,
  ],
  (value, name, type) => [
    `def ${name}(n: Int): ${type}^{◆, h} = if n == 0 then ${value} else ${name}(n - 1)`,
    `${name}(1)`,
  ],
  (value, name, type) => [`def ${name}() = ${value}`, `{ let own = arena(); (${name} : Unit -> ${type}^{own, h})() }`],
];

/** Each gives statements, and last the value as one of the arena `h`. */
const PLACINGS = [
  (value, _, type) => [`(${value} : ${type}^h)`],
  (value, name, type) => [`let ${name} = h`, `(${value} : ${type}^{${name}})`],
  (value, name, type) => [`def ${name}(x: ${type}^h) = x`, `${name}(${value})`],
  (value, name, type) => [`def ${name}(): ${type}^h = ${value}`, `${name}()`],
  (value, _, type) => [`(fun (n: Int) => if true then ${value} else ${value} : Int -> ${type}^h)(0)`],
  (value, _, type) => [`!(ref ${value} : Ref[${type}^h])`],
  (value, name, type) => [`def ${name}() = ${value}`, `(${name} : Unit -> ${type}^h)()`],
  (value, name, type) => [
    `def ${name}(get: Unit -> ${type}^{◆, h}): (Unit -> ${type}^{◆, h})^{◆, get} = get`,
    `def ${name}Get() = ${value}`,
    `(${name} : (get: Unit -> ${type}^{◆, h}) -> (Unit -> ${type}^h)^{◆, get, h})(${name}Get)()`,
  ],
  (value, name, type) => [
    `def ${name}(get: Unit -> ${type}^h) = { let own = ref 0; Pair(get(), fun () => own := 1) }`,
    `def ${name}Get() = ${value}`,
    `fst((${name} : (Unit -> ${type}^{◆, h}) -> Pair[${type}^h, Top]^{◆, h})(${name}Get))`,
  ],
  (value, name, type) => [`def ${name}[A](get: Unit -> A^◆): A^h = get()`, `${name}[${type}^∅](fun () => ${value})`],
  (value, name, type) => [
    `def ${name}[A](host: Arena^◆, get: Unit -> A^◆): A^host = get()`,
    `def ${name}Get() = ${value}`,
    `${name}[${type}^∅](h, ${name}Get)`,
  ],
  (value, name, type) => [
    `def ${name}(host: Arena^◆, get: Unit -> ${type}^◆): ${type}^host = get()`,
    `${name}(h, fun () => ${value})`,
  ],
  (value, name, type) => [`def ${name}(host: Arena): ${type}^{host, h} = ${value}`, `${name}(h)`],
  (value, name, type) => [`def ${name}(poke: Unit -> Unit): ${type}^{poke, h} = ${value}`, `${name}(poke)`],
  (value, name, type) => [
    `def ${name}(poke: (Unit -> Unit)^◆, host: Arena) = ${value}`,
    `(${name} : (poke: (Unit -> Unit)^◆) -> (host: Arena^h) -> ${type}^{host, poke})(poke, h)`,
  ],
];

const SETTING = ["let h = arena()", `let box: Ref[${CELL}^h]^h = ref (ref 0)`, "def poke() = !box := 2"];
const ATTEMPTS = 6;

export function tryLodgers(generator, program) {
  const { random } = generator;
  const chosen = random.pick(LODGERS);
  const { declaration, type, make, use } = random.chance(0.2) ? inOption(chosen) : chosen;
  for (const text of [...SETTING, declaration ?? "()"]) program.offer({ text });
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const relays = Array.from({ length: random.below(3) }, () => random.pick(RELAYS));
    let value = `(${make(random.pick(BOTH))} : ${type})`;
    const isReady = [random.pick(MAKERS), ...relays, random.pick(PLACINGS)].every((step) => {
      const statements = step(value, generator.fresh(), type);
      value = statements.pop();
      return statements.every((text) => program.offer({ text }));
    });
    if (isReady) program.offer({ text: `{ let j = ${value}; ${use} }` });
  }
}
