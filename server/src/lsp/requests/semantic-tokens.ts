/** Semantic tokens in the protocol's numbers: for a range, for the whole document, or as what has changed since the last time. */
import type * as lsp from "vscode-languageserver";
import type { Item } from "../../analysis/item";
import { semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from "../../features/reading/semantic-tokens";
import { Shares } from "../../features/shares";
import type { OpenDocument } from "../workspace/open-documents";
import type { Requests, Subject } from "./requests";
import type { Steps } from "../steps";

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

/** The tokens of an item that has some, and the line that they count from. */
interface Block {
  readonly share: readonly number[];
  readonly line: number;
}

export function serveSemanticTokens(requests: Requests): void {
  const feature = requests.session.connection.languages.semanticTokens;
  const sent = new WeakMap<OpenDocument, { resultId: string; blocks: Block[] }>();
  let results = 0;

  const ofWhole = requests.ofDocument(
    async (subject, { previousResultId }: lsp.SemanticTokensParams & { previousResultId?: string }) => {
      const { open, document, token } = subject;
      const blocks = await open.forRequest(blocksOf(subject, document.items), token);
      const [last, resultId] = [sent.get(open), String(++results)];
      sent.set(open, { resultId, blocks });
      return last && last.resultId === previousResultId
        ? { resultId, edits: editsBetween(last.blocks, blocks) }
        : { resultId, data: encode(blocks) };
    },
  );
  const inRange = requests.inRange(async (subject, span, { range }) => {
    const blocks = await subject.open.forRequest(blocksOf(subject, subject.document.itemsIn(span)), subject.token);
    return { data: encode(blocks.map((block) => within(range, block))) };
  });
  feature.on(async (params, token) => ((await ofWhole(params, token)) as lsp.SemanticTokens | null) ?? { data: [] });
  feature.onDelta(async (params, token) => (await ofWhole(params, token)) ?? { data: [] });
  feature.onRange(async (params, token) => (await inRange(params, token)) ?? { data: [] });
}

function* blocksOf({ document, open: { lines } }: Subject, items: readonly Item[]): Steps<Block[]> {
  const blocks: Block[] = [];
  for (const item of items) {
    // While this waited, another request may have tried out an edit, or an imported file may have changed.
    const block = SHARES.of(document.itemAt(item.start) ?? item, lines, document);
    if (block.share.length > 0) blocks.push(block);
    yield;
  }
  return blocks;
}

function within({ start, end }: lsp.Range, { share, line: firstLine }: Block): Block {
  const isInside = (at: number): boolean => {
    const [offset = 0, character = 0, length = 0] = share.slice(at, at + NUMBERS);
    const line = firstLine + offset;
    return (
      (line - start.line || character + length - start.character) > 0 &&
      (line - end.line || character - end.character) < 0
    );
  };
  return { share: share.filter((_, index) => isInside(index - (index % NUMBERS))), line: firstLine };
}

/** Each token counts from the one before it, and the first from the last of `previous`. */
function encode(blocks: readonly Block[], previous?: Block): number[] {
  const data: number[] = [];
  let lastLine = previous ? previous.line + (previous.share.at(-NUMBERS) as number) : 0;
  let lastCharacter = previous?.share.at(1 - NUMBERS) ?? 0;
  for (const { share, line: firstLine } of blocks) {
    for (let index = 0; index < share.length; index += NUMBERS) {
      const line = firstLine + (share[index] as number);
      const character = share[index + 1] as number;
      data.push(line - lastLine, line === lastLine ? character - lastCharacter : character);
      data.push(share[index + 2] as number, share[index + 3] as number, share[index + 4] as number);
      lastLine = line;
      lastCharacter = character;
    }
  }
  return data;
}

/** One edit, or none. Only the blocks between the first and the last that differ are encoded. */
function editsBetween(before: readonly Block[], after: readonly Block[]): lsp.SemanticTokensEdit[] {
  const shorter = Math.min(before.length, after.length);
  const isKept = (index: number, shift: number): boolean =>
    before.at(index)?.share === after.at(index)?.share &&
    (after.at(index) as Block).line - (before.at(index) as Block).line === shift;
  let [first, start] = [0, 0];
  while (first < shorter && isKept(first, 0)) start += (after[first++] as Block).share.length;
  const shift = (after.at(-1)?.line ?? 0) - (before.at(-1)?.line ?? 0);
  let last = 0;
  while (first + last < shorter && isKept(-1 - last, shift)) last++;
  // The first of the last blocks counts from one that may have changed.
  const middleOf = (blocks: readonly Block[]): number[] =>
    encode(blocks.slice(first, blocks.length - last + 1), after[first - 1]);
  const [removed, data] = [middleOf(before), middleOf(after)];
  const isSame = removed.length === data.length && removed.every((number, index) => number === data[index]);
  return isSame ? [] : [{ start, deleteCount: removed.length, data }];
}
