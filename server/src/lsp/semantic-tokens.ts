/** Semantic tokens in the protocol's numbers: for a range, for the whole document, or as what has changed since the last time. */
import type * as lsp from "vscode-languageserver";
import type { Item } from "../analysis/item";
import { semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from "../features/reading/semantic-tokens";
import { Shares } from "../features/shares";
import type { Span } from "../syntax/tree";
import type { OpenDocument } from "./open-documents";
import type { Requests, Subject } from "./requests";
import type { Steps } from "./steps";

export const SEMANTIC_TOKENS: lsp.SemanticTokensOptions = {
  legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] },
  full: { delta: true },
  range: true,
};

/** Line, character, length, type and modifiers. */
const NUMBERS = 5;

const SHARES = new Shares(
  (item, positions, document) => {
    const numbers: number[] = [];
    for (const { span, type, modifiers } of semanticTokens(document, item)) {
      const { line, character } = positions.positionAt(span.start);
      const bits = modifiers.reduce((all, modifier) => all | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
      numbers.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), bits);
    }
    return numbers;
  },
  (item) => item.checked ?? item,
);

export function serveSemanticTokens(requests: Requests): void {
  const feature = requests.session.connection.languages.semanticTokens;
  const sent = new WeakMap<OpenDocument, Required<lsp.SemanticTokens>>();
  let results = 0;

  const ofWhole = async (subject: Subject): Promise<lsp.SemanticTokens> => {
    const data = await subject.open.forRequest(encode(subject, subject.document.items), subject.token);
    const tokens = { resultId: String(++results), data };
    sent.set(subject.open, tokens);
    return tokens;
  };
  const full = requests.ofDocument(ofWhole);
  const delta = requests.ofDocument(async (subject, { previousResultId }: lsp.SemanticTokensDeltaParams) => {
    const last = sent.get(subject.open);
    const tokens = await ofWhole(subject);
    return last?.resultId === previousResultId
      ? { resultId: tokens.resultId, edits: editsBetween(last.data, tokens.data) }
      : tokens;
  });
  const inRange = requests.inRange(async (subject, span) => ({
    data: await subject.open.forRequest(encode(subject, subject.document.itemsIn(span), span), subject.token),
  }));
  feature.on(async (params, token) => (await full(params, token)) ?? { data: [] });
  feature.onDelta(async (params, token) => (await delta(params, token)) ?? { data: [] });
  feature.onRange(async (params, token) => (await inRange(params, token)) ?? { data: [] });
}

function* encode({ document, open: { lines } }: Subject, items: readonly Item[], within?: Span): Steps<number[]> {
  const data: number[] = [];
  let [lastLine, lastCharacter] = [0, 0];
  for (const item of items) {
    // While this waited, another request may have tried out an edit, or an imported file may have changed.
    const { share, line: firstLine } = SHARES.of(document.itemAt(item.start) ?? item, lines, document);
    for (let index = 0; index < share.length; index += NUMBERS) {
      const line = firstLine + (share[index] as number);
      const character = share[index + 1] as number;
      const length = share[index + 2] as number;
      const start = within ? lines.offsetAt({ line, character }) : 0;
      if (within && (start + length <= within.start || start >= within.end)) continue;
      const across = line === lastLine ? character - lastCharacter : character;
      data.push(line - lastLine, across, length, share[index + 3] as number, share[index + 4] as number);
      lastLine = line;
      lastCharacter = character;
    }
    yield;
  }
  return data;
}

/** One edit, of whole tokens, or none. */
function editsBetween(before: readonly number[], after: readonly number[]): lsp.SemanticTokensEdit[] {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  start -= start % NUMBERS;
  let kept = 0;
  while (start + kept < shorter && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  kept -= kept % NUMBERS;
  const edit = { start, deleteCount: before.length - kept - start, data: after.slice(start, after.length - kept) };
  return edit.deleteCount > 0 || edit.data.length > 0 ? [edit] : [];
}
