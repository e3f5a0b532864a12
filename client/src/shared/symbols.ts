/** `\fresh` and `\empty` stand for symbols that no keyboard has. */

const SYMBOLS: Readonly<Record<string, string>> = { fresh: "◆", empty: "∅" };

export function escapesIn(line: string): { start: number; end: number; symbol: string }[] {
  // Strings are matched only to be passed over: in one, `\f` is an escape of its own.
  return [...line.matchAll(/"(?:[^"\\]|\\.)*"?|\\(fresh|empty)/g)].flatMap(({ 0: whole, 1: word, index }) =>
    word ? [{ start: index, end: index + whole.length, symbol: SYMBOLS[word] ?? whole }] : [],
  );
}
