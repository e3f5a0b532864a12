/** Colours from the extension's TextMate grammar. */
import { HighlightStyle, StreamLanguage } from "@codemirror/language";
import { highlightCode, Tag } from "@lezer/highlight";
import { createJavaScriptRegexEngine } from "@shikijs/engine-javascript";
import { INITIAL, Registry, type IGrammar, type IOnigLib, type IRawGrammar, type IToken } from "vscode-textmate";
import source from "../../../../syntaxes/rt.tmLanguage.json";
import { element, type Child } from "../dom";

/** A token takes the first colour whose pattern fits its innermost scope. */
const COLOURS: Readonly<Record<string, RegExp>> = {
  comment: /^comment/,
  qualifier: /qualifier|\.self\./,
  literal: /^(string|constant)/,
  operator: /^keyword\.operator/,
  keyword: /^(keyword|storage)/,
  type: /^(support|entity\.name)\.type/,
  callee: /^entity\.name/,
  invalid: /^invalid/,
};
/** A longer line would hold up the page, and is left plain. */
const LONGEST_LINE = 2_000;

const TAGS = Object.fromEntries(Object.keys(COLOURS).map((colour) => [colour, Tag.define(colour)]));
export const highlightStyle = HighlightStyle.define(
  Object.entries(TAGS).map(([colour, tag]) => ({ tag, class: `token-${colour}` })),
);

let grammar: IGrammar | null = null;

export async function loadGrammar(): Promise<void> {
  const engine = createJavaScriptRegexEngine();
  const onigLib = { createOnigScanner: engine.createScanner, createOnigString: engine.createString } as IOnigLib;
  const registry = new Registry({
    onigLib: Promise.resolve(onigLib),
    loadGrammar: async () => source as unknown as IRawGrammar,
  });
  grammar = await registry.loadGrammar(source.scopeName);
}

export const rtLanguage = StreamLanguage.define({
  name: "rt",
  tokenTable: Object.fromEntries(Object.entries(TAGS).map(([colour, tag]) => [`rt_${colour}`, tag])),
  startState: () => ({ rules: INITIAL, tokens: [] as readonly IToken[] }),
  copyState: (state) => ({ ...state }),
  token(stream, state) {
    if (stream.sol()) {
      const line = stream.string.length > LONGEST_LINE ? undefined : grammar?.tokenizeLine(stream.string, state.rules);
      state.tokens = line?.tokens ?? [];
      state.rules = line?.ruleStack ?? state.rules;
    }
    const token = state.tokens.find(({ endIndex }) => endIndex > stream.pos);
    stream.pos = Math.min(token?.endIndex ?? Infinity, stream.string.length);
    const colour = Object.keys(COLOURS).find((each) => COLOURS[each]?.test(token?.scopes.at(-1) ?? ""));
    return colour ? `rt_${colour}` : null;
  },
});

/** For code outside the editor. */
export function highlighted(code: string): Child[] {
  const pieces: Child[] = [];
  highlightCode(
    code,
    rtLanguage.parser.parse(code),
    highlightStyle,
    (text, className) => pieces.push(className ? element("span", className, text) : text),
    () => pieces.push("\n"),
  );
  return pieces;
}
