/**
 * A natural use of each export, with no type argument written, and its value. A use with holes is tried on each kind of
 * item: `#1` and `#(sum)` make an item from a number, and `$item` is the number of an item.
 */
export type Use = readonly [expression: string, value: string];

const ITEMS = "#1 :: #2 :: #3 :: nil";
const ASCENDING = "fun (a, b) => $a - $b";

const LIST: Use[] = [
  [`list.dropWhile(${ITEMS}, fun x => $x != 2)`, "#2 :: #3 :: nil"],
  [`let seen = ref 0\nlist.each(${ITEMS}, fun x => seen := !seen * 10 + $x)\n!seen`, "123"],
  [`list.foldLeft(${ITEMS}, 0, fun (sum, x) => sum * 10 + $x)`, "123"],
  [`list.foldLeft(${ITEMS}, #0, fun (best, x) => if $x > $best then x else best)`, "#3"],
  [`list.foldLeft(${ITEMS}, nil, fun (done, x) => x :: done)`, "#3 :: #2 :: #1 :: nil"],
  [`list.foldLeft(${ITEMS}, None, fun (_, x) => Some(x))`, "Some(#3)"],
  [`list.length(${ITEMS})`, "3"],
  ["Pair(list.isEmpty(#1 :: nil), list.isEmpty(nil))", "Pair(false, true)"],
  ["Pair(list.range(-1, 2), list.range(2, 1))", "Pair(-1 :: 0 :: 1 :: nil, nil)"],
  ["Pair(list.repeat(#1, 2), list.repeat(#1, -1))", "Pair(#1 :: #1 :: nil, nil)"],
  [`list.reverse(${ITEMS})`, "#3 :: #2 :: #1 :: nil"],
  ["list.append(#1 :: #2 :: nil, #3 :: nil)", ITEMS],
  ["list.append(nil, #3 :: nil)", "#3 :: nil"],
  ["list.flatten((#1 :: nil) :: nil :: (#2 :: #3 :: nil) :: nil)", ITEMS],
  [`list.map(${ITEMS}, fun x => #($x + 1))`, "#2 :: #3 :: #4 :: nil"],
  [`list.map(${ITEMS}, fun x => x)`, ITEMS],
  [`list.map(list.map(${ITEMS}, fun x => fun () => $x), fun later => later())`, "1 :: 2 :: 3 :: nil"],
  [`let seen = ref 0\nlist.map(${ITEMS}, fun x => { seen := !seen * 10 + $x; !seen })`, "1 :: 12 :: 123 :: nil"],
  ["list.flatMap(#1 :: #3 :: nil, fun x => x :: #($x + 1) :: nil)", "#1 :: #2 :: #3 :: #4 :: nil"],
  [`list.filter(${ITEMS}, fun x => $x != 2)`, "#1 :: #3 :: nil"],
  [`list.partition(#4 :: ${ITEMS}, fun x => $x % 2 == 1)`, "Pair(#1 :: #3 :: nil, #4 :: #2 :: nil)"],
  [`Pair(list.first(${ITEMS}), list.first(nil))`, "Pair(Some(#1), None)"],
  [`Pair(list.last(${ITEMS}), list.last(nil))`, "Pair(Some(#3), None)"],
  [`Pair(list.find(${ITEMS}, fun x => $x > 1), list.find(${ITEMS}, fun x => $x > 3))`, "Pair(Some(#2), None)"],
  [`list.find(${ITEMS}, fun x => 1 / (2 - $x) == 1)`, "Some(#1)"],
  [`Pair(list.any(${ITEMS}, fun x => $x > 2), list.any(${ITEMS}, fun x => $x > 3))`, "Pair(true, false)"],
  [`Pair(list.all(${ITEMS}, fun x => $x > 0), list.all(${ITEMS}, fun x => $x < 3))`, "Pair(true, false)"],
  [`list.takeWhile(${ITEMS}, fun x => $x != 2)`, "#1 :: nil"],
  [`list.map(-1 :: 2 :: 9 :: nil, fun n => list.take(${ITEMS}, n))`, `nil :: (#1 :: #2 :: nil) :: (${ITEMS}) :: nil`],
  [`list.map(-1 :: 2 :: 9 :: nil, fun n => list.drop(${ITEMS}, n))`, `(${ITEMS}) :: (#3 :: nil) :: nil :: nil`],
  [`list.map(-1 :: 2 :: 3 :: nil, fun n => list.get(${ITEMS}, n))`, "None :: Some(#3) :: None :: nil"],
  [`list.zip(${ITEMS}, #4 :: #5 :: nil)`, "Pair(#1, #4) :: Pair(#2, #5) :: nil"],
  [`list.zip("a" :: nil, ${ITEMS})`, 'Pair("a", #1) :: nil'],
  [`list.map(list.zip(${ITEMS}, 4 :: nil), fun pair => fst(pair))`, "#1 :: nil"],
  ["list.indexed(#5 :: #6 :: nil)", "Pair(0, #5) :: Pair(1, #6) :: nil"],
  ["list.sum(1 :: 2 :: 4 :: nil)", "7"],
  [`list.sortBy(#3 :: #1 :: #2 :: nil, ${ASCENDING})`, ITEMS],
  ['list.sortBy("b" :: "a" :: nil, string.compare)', '"a" :: "b" :: nil'],
  ["list.sortBy(nil, int.compare)", "nil"],
];

const OPTION: Use[] = [
  ["Pair(option.isSome(Some(#1)), option.isSome(None))", "Pair(true, false)"],
  ["Pair(option.isNone(Some(#1)), option.isNone(None))", "Pair(false, true)"],
  ["Pair(option.getOr(Some(#1), #2), option.getOr(None, #2))", "Pair(#1, #2)"],
  ["option.orElse(Some(#1), fun () => Some(#(1 / 0)))", "Some(#1)"],
  ["option.orElse(None, fun () => Some(#2))", "Some(#2)"],
  ["option.flatMap(Some(#1), fun x => if $x > 0 then Some(#($x + 1)) else None)", "Some(#2)"],
  ["option.map(Some(#1), fun x => Pair(x, #($x + 1)))", "Some(Pair(#1, #2))"],
  ["option.map(None, fun _ => #1)", "None"],
  ["Pair(option.filter(Some(#1), fun x => $x > 0), option.filter(Some(#1), fun x => $x > 1))", "Pair(Some(#1), None)"],
  ["let seen = ref 0\noption.each(Some(#1), fun x => seen := $x)\n!seen", "1"],
  ["Pair(option.toList(Some(#1)), option.toList(None))", "Pair(#1 :: nil, nil)"],
  ["Pair(option.toResult(Some(#1), #2), option.toResult(None, #2))", "Pair(Ok(#1), Err(#2))"],
];

const OK = '(if true then Ok(#1) else Err("no"))';
const ERR = "(if false then Ok(0) else Err(#2))";
const EITHER = "(if true then Ok(#1) else Err(#2))";

const RESULT: Use[] = [
  [`Pair(result.isOk(${OK}), result.isOk(${ERR}))`, "Pair(true, false)"],
  [`Pair(result.isErr(${OK}), result.isErr(${ERR}))`, "Pair(false, true)"],
  [`Pair(result.getOr(${OK}, #3), result.getOr(${ERR}, 3))`, "Pair(#1, 3)"],
  [`Pair(result.getOr(${EITHER}, #3), result.getOr(Err(#2), #3))`, "Pair(#1, #3)"],
  [`Pair(result.recover(${OK}, fun _ => #3), result.recover(${ERR}, fun x => $x))`, "Pair(#1, 2)"],
  [`result.recover(${EITHER}, fun x => x)`, "#1"],
  [`Pair(result.map(${OK}, fun x => #($x + 1)), result.map(${ERR}, show))`, "Pair(Ok(#2), Err(#2))"],
  [`result.map(${EITHER}, fun x => x)`, "Ok(#1)"],
  [`Pair(result.mapError(${OK}, string.length), result.mapError(${ERR}, fun x => #($x + 1)))`, "Pair(Ok(#1), Err(#3))"],
  [`result.flatMap(${OK}, fun x => if $x > 0 then Ok(#($x + 1)) else Err("none"))`, "Ok(#2)"],
  [`result.flatMap(${ERR}, fun n => Ok(n + 1))`, "Err(#2)"],
  [`Pair(result.toOption(${OK}), result.toOption(${ERR}))`, "Pair(Some(#1), None)"],
];

const AB = 'map.fromList(Pair("b", #2) :: Pair("a", #1) :: nil, string.compare)';
const NO_ENTRIES = "map.empty(string.compare)";

const MAP: Use[] = [
  [`map.toList(map.insert(map.insert(${NO_ENTRIES}, "b", #2), "a", #1))`, 'Pair("a", #1) :: Pair("b", #2) :: nil'],
  [`let none = ${NO_ENTRIES}\nPair(map.size(map.insert(none, "a", #1)), map.size(none))`, "Pair(1, 0)"],
  [
    `map.values(list.foldLeft(${ITEMS}, map.empty(int.compare), fun (m, x) => map.insert(m, -$x, x)))`,
    "#3 :: #2 :: #1 :: nil",
  ],
  [
    `def tally[K](keys: List[K], compare: K -> K -> Int) =
  list.foldLeft(keys, map.empty(compare), fun (m, key) => map.insert(m, key, map.getOr(m, key, 0) + 1))
map.toList(tally(#2 :: #1 :: #2 :: nil, ${ASCENDING}))`,
    "Pair(#1, 1) :: Pair(#2, 2) :: nil",
  ],
  [`Pair(map.isEmpty(${AB}), map.isEmpty(${NO_ENTRIES}))`, "Pair(false, true)"],
  [`let m = ${AB}\nPair(map.get(m, "b"), map.get(m, "c"))`, "Pair(Some(#2), None)"],
  [`let m = ${AB}\nPair(map.getOr(m, "b", #3), map.getOr(m, "c", #3))`, "Pair(#2, #3)"],
  [`Pair(map.has(${AB}, "a"), map.has(${AB}, "c"))`, "Pair(true, false)"],
  [`map.values(map.update(${AB}, "b", fun old => match old { Some(x) => #($x + 1), None => #0 }))`, "#1 :: #3 :: nil"],
  [`map.values(map.update(${AB}, "c", fun old => option.getOr(old, #3)))`, ITEMS],
  [`map.keys(map.remove(map.remove(${AB}, "a"), "c"))`, '"b" :: nil'],
  [`map.foldLeft(${AB}, "", fun (text, key, x) => text ++ key ++ show($x))`, '"a1b2"'],
  [`let seen = ref ""\nmap.each(${AB}, fun (key, x) => seen := !seen ++ key ++ show($x))\n!seen`, '"a1b2"'],
  ["map.toList(map.fromList(Pair(0, #1) :: Pair(0, #2) :: nil, int.compare))", "Pair(0, #2) :: nil"],
  [`map.keys(map.fromList(Pair(#2, ()) :: Pair(#1, ()) :: nil, ${ASCENDING}))`, "#1 :: #2 :: nil"],
  [`map.values(map.filter(${AB}, fun (_, x) => $x > 1))`, "#2 :: nil"],
  [`map.values(map.union(${AB}, map.insert(${NO_ENTRIES}, "a", #3)))`, "#3 :: #2 :: nil"],
  [`map.toList(map.mapValues(${AB}, fun x => #($x + 1)))`, 'Pair("a", #2) :: Pair("b", #3) :: nil'],
];

const ROW = `array.fromList(${ITEMS})`;

/** Fresh items need a name, or the array can only be read: its type could not say what may be written. */
const WRITABLE = `let items = ${ITEMS}\nlet a = array.fromList(items)`;

const ARRAY: Use[] = [
  ["array.make(2, #1)", "<array [#1, #1]>"],
  [`Pair(array.length(${ROW}), array.get(${ROW}, 1))`, "Pair(3, #2)"],
  [`${WRITABLE}\narray.set(a, 0, array.get(a, 2))\na`, "<array [#3, #2, #3]>"],
  [`${WRITABLE}\narray.split(a, 1)`, "Apart(<array [#1]>, <array [#2, #3]>)"],
  [`let Apart(mine, _) = array.share(${ROW})\narray.get(mine, 0)`, "#1"],
  ["array.tabulate(3, fun index => #(index + 1))", "<array [#1, #2, #3]>"],
  ["array.tabulate(0, fun index => #(1 / index))", "<array []>"],
  [`array.toList(${ROW})`, ITEMS],
  [
    `${WRITABLE}\nlet b = array.copy(a)\narray.swap(a, 0, 2)\nPair(a, b)`,
    "Pair(<array [#3, #2, #1]>, <array [#1, #2, #3]>)",
  ],
  [`let a = ${ROW}\narray.swap(a, 0, 1)\na`, "<array [#2, #1, #3]>"],
  [`array.map(${ROW}, fun x => #($x + 1))`, "<array [#2, #3, #4]>"],
  [`let seen = ref 0\narray.each(${ROW}, fun x => seen := !seen * 10 + $x)\n!seen`, "123"],
  [`array.foldLeft(${ROW}, nil, fun (done, x) => x :: done)`, "#3 :: #2 :: #1 :: nil"],
  [`${WRITABLE}\narray.fill(a, array.get(a, 1))\na`, "<array [#2, #2, #2]>"],
];

const CELL: Use[] = [
  ["let item = #1\nlet Apart(mine, yours) = cell.share(ref item)\nPair(!mine, !yours)", "Pair(#1, #1)"],
];

/** `test/runtime/std` has more on the exports that are `extern`. */
const PLAIN: Use[] = [
  ["int.compare(1, 2) :: int.compare(2, 2) :: int.compare(3, 2) :: nil", "-1 :: 0 :: 1 :: nil"],
  ["int.min(1, 2) :: int.min(2, 1) :: int.max(1, 2) :: int.max(2, 1) :: nil", "1 :: 1 :: 2 :: 2 :: nil"],
  ["Pair(int.abs(-2), int.abs(2))", "Pair(2, 2)"],
  ['string.slice("a😀bc", 1, string.length("a😀b"))', '"😀b"'],
  ['string.join(string.split("a,,b", ","), "-")', '"a--b"'],
  ['string.toInt(string.trim(" -7 "))', "Some(-7)"],
  ['string.toUpper("aB") ++ string.toLower("aB")', '"ABab"'],
  ['string.fromCode(string.codeAt("ab", 1))', '"b"'],
  ['Pair(string.indexOf("😀aa", "a"), string.indexFrom("😀aa", "a", 2))', "Pair(Some(1), Some(2))"],
  ['Pair(string.isEmpty(""), string.isEmpty(" "))', "Pair(true, false)"],
  ['Pair(string.contains("abc", "bc"), string.contains("abc", "ac"))', "Pair(true, false)"],
  [
    'list.filter(string.split(",a,b,ab,abc", ","), fun part => string.startsWith("ab", part))',
    '"" :: "a" :: "ab" :: nil',
  ],
  [
    'list.filter(string.split(",a,b,ab,cab", ","), fun part => string.endsWith("ab", part))',
    '"" :: "b" :: "ab" :: nil',
  ],
  ['Pair(string.replace("a.b.", ".", "$&"), string.replace("ab", "", "-"))', 'Pair("a$&b$&", "a-b")'],
  ['Pair(string.repeat("ab", 3), string.repeat("ab", -1))', 'Pair("ababab", "")'],
  ['string.padStart("😀", 3) ++ string.padEnd("b", 2) ++ string.padEnd("long", 2)', '"  😀b long"'],
  ['string.lines("a\\r\\n\\nb\\n")', '"a" :: "" :: "b" :: nil'],
  ['Pair(string.lines(""), string.lines("\\n"))', 'Pair(nil, "" :: nil)'],
  ['string.words(" a\\tb\\r\\n c ")', '"a" :: "b" :: "c" :: nil'],
  ['result.flatMap(io.writeFile("f", "text"), fun () => io.readFile("f"))', 'Ok("text")'],
  ["Pair(io.readLine(), io.arguments())", 'Pair(Some("line"), "argument" :: nil)'],
];

export const USES: readonly Use[] = [...LIST, ...OPTION, ...RESULT, ...MAP, ...ARRAY, ...CELL, ...PLAIN];
