/** Help with typing, by the extension's own settings: brackets, comments, indentation, and `\fresh`. */
import { closeBrackets } from "@codemirror/autocomplete";
import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import configuration from "../../../language-configuration.json";
import { escapesIn } from "../../shared/symbols";

const { autoClosingPairs, comments, indentationRules } = configuration;
const OPENS_BLOCK = new RegExp(indentationRules.increaseIndentPattern);
const CLOSES_BLOCK = new RegExp(indentationRules.decreaseIndentPattern);

const LANGUAGE_DATA = {
  commentTokens: { line: comments.lineComment },
  closeBrackets: { brackets: autoClosingPairs.map(({ open }) => open) },
  indentOnInput: new RegExp(`${CLOSES_BLOCK.source}$`),
  wordChars: "'",
};

const indentation = indentService.of((context, position) => {
  const line = context.lineAt(position, 1);
  const isBroken = context.simulatedBreak === line.from;
  if (line.from === 0 && !isBroken) return 0;
  const above = context.lineAt(isBroken ? line.from : line.from - 1, -1);
  const steps = Number(OPENS_BLOCK.test(above.text)) - Number(CLOSES_BLOCK.test(context.textAfterPos(position)));
  return Math.max(0, context.lineIndent(above.from, -1) + steps * context.unit);
});

const symbols = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.isUserEvent("input.type")) return transaction;
  const { from, text } = transaction.newDoc.lineAt(transaction.newSelection.main.head);
  const changes = escapesIn(text).map(({ start, end, symbol }) => ({
    from: from + start,
    to: from + end,
    insert: symbol,
  }));
  return changes.length === 0 ? transaction : [transaction, { changes, sequential: true }];
});

export const typingHelp: Extension = [
  EditorState.languageData.of(() => [LANGUAGE_DATA]),
  indentUnit.of("  "),
  Prec.high(indentation),
  indentOnInput(),
  closeBrackets(),
  symbols,
];
