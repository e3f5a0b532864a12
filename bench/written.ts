/** A long program made from the examples. Each copy is varied, since rt matches each form of statement only once. */
import { Document } from "../server/src/analysis/document";
import type { Item } from "../server/src/analysis/item";
import { errorsOf } from "../server/src/explain/diagnostics";
import { applyEdits, insertion, replacement, type Edit } from "../server/src/features/rewriting/edits";
import { isBlockToken, type Phrase } from "../server/src/syntax/phrase";
import { Layout } from "../server/src/syntax/layout";
import { formOf } from "../server/src/syntax/spelling";
import { scanAll } from "../server/src/syntax/scanner";
import type { Call, Node } from "../server/src/syntax/tree";
import { childrenOf, descendantsOf } from "../server/src/syntax/walk";
import { programsIn } from "../test/support/cases";
import { Random } from "../test/support/random";
import { arithmetic } from "./workloads";

/** The programs of one file each, without the statements that show a mistake. */
export function samples(): string[] {
  const programs: { name: string; text: string }[] = [...programsIn("examples"), ...programsIn("test/programs")];
  return programs
    .filter(({ name }) => !name.includes("/"))
    .map(({ text }) => {
      const document = new Document(text);
      const wrong = new Set(errorsOf(document).flatMap(({ span }) => document.itemAt(span.start) ?? []));
      return applyEdits(
        text,
        [...wrong].map((item) => replacement(item, "")),
      );
    });
}

/** Stands where a name takes the number of its copy. */
const NUMBER = "_N_";

const EDITED = "def edited(amount: Int) =\n  let doubled = amount * 2\n  doubled + 1\n";
/** An edit inside a body, in the middle of the workload. */
export const WRITTEN_EDIT = { anchor: "def edited", from: "amount * 2", to: "amount * 3 + 1" };

const made = new Map<number, string>();

/** `lines` counts the lines that hold code. */
export function written(lines: number): string {
  return made.get(lines) ?? (made.set(lines, generate(lines)).get(lines) as string);
}

function generate(lines: number): string {
  const [random, originals] = [new Random(1), samples().map(numbered)];
  let text = "";
  for (let copy = 0, count = 0; count < lines; copy++) {
    const original = originals[copy % originals.length] ?? "";
    text += `${varied(original.replaceAll(NUMBER, String(copy)), random)}\n`;
    if (count >= lines / 2 && !text.includes(EDITED)) text += EDITED;
    count += scanAll(original).tokens.filter((token) => token.startsLine).length;
  }
  return text;
}

/** Makes each change in turn, unless the program then has an error. */
function changed(text: string, changes: readonly ((before: string) => Edit[])[]): string {
  const document = new Document(text);
  for (const change of changes) {
    const before = document.text;
    document.update(applyEdits(before, change(before)));
    if (errorsOf(document).length > 0) document.update(before);
  }
  return document.text;
}

/** Marks each top-level name, unless it is also something else, such as a field of the prelude. */
function numbered(text: string): string {
  const items = new Document(text).parsedItems().filter((item) => !item.importStatement);
  const names = new Set(items.flatMap((item) => item.declared.map(({ name }) => name.text)));
  const mark = (name: string) => (before: string) =>
    scanAll(before).tokens.flatMap((token) => (token.text === name ? [insertion(token.end, NUMBER)] : []));
  return changed(text, [...names].map(mark));
}

const OPERATORS = new Set(["operation", "prefix"]);

function varied(text: string, random: Random): string {
  const vary = (item: Item) => () => {
    const nodes = descendantsOf(item.statement);
    const fixed = new Set<Node>(nodes.flatMap(headOf));
    const operands = new Set(nodes.flatMap((node) => (OPERATORS.has(node.kind) ? childrenOf(node) : [])));
    return nodes
      .flatMap((node) => (fixed.has(node) ? [] : variationsOf(node, operands.has(node), random)))
      .map(({ start, end, text: inserted }) => replacement(item.absolute({ start, end }), inserted));
  };
  return changed(text, new Document(text).parsedItems().toReversed().map(vary));
}

/** `Pair`, `fst` and a module's name cannot stand in brackets. */
function headOf(node: Node): Node[] {
  if (node.kind === "record") return node.fields.flatMap(({ value, punned }) => (punned ? [value] : []));
  return node.kind === "call" ? [node.callee] : node.kind === "field" ? [node.operand] : [];
}

function variationsOf(node: Node, isOperand: boolean, random: Random): Edit[] {
  const digit = (): string => String(1 + random.below(9));
  const wrap = ({ start, end }: Node, after: string): Edit[] =>
    isOperand || after === "" ? [insertion(start, "("), insertion(end, `${after})`)] : [insertion(end, after)];
  if (node.kind === "literal" && random.chance(0.6)) {
    if (node.type === "Int") return wrap(node, ` + ${arithmetic(random, [digit()], 2)}`);
    if (node.type === "String") return wrap(node, ' ++ "."'.repeat(1 + random.below(2)));
  }
  if (node.kind === "if")
    return node.branches.flatMap(({ condition }) =>
      random.chance(0.5) ? [insertion(condition.end, ` && ${arithmetic(random, [digit()], 1)} > 0`)] : [],
    );
  if (node.kind === "name") return random.chance(0.3) ? wrap(node, "") : [];
  return node.kind === "call" ? curried(node, random) : [];
}

/** Some of the commas between arguments become `)(`. */
function curried({ callee, arguments: given }: Call, random: Random): Edit[] {
  if (callee.kind === "name" && callee.name.text === "Pair") return [];
  return given.flatMap((argument, index) => {
    const next = given[index + 1];
    const isSplit = argument.kind === "value" && next?.list === argument.list && random.chance(0.4);
    return isSplit ? [replacement({ start: argument.value.end, end: next.value.start }, ")(")] : [];
  });
}

/** The share of the statements, fields and arms whose form no earlier one has. */
export function shareOfNewForms(text: string): number {
  const forms: string[] = [];
  const visit = ({ tokens }: Phrase): void => {
    forms.push(formOf(tokens));
    for (const token of tokens) if (isBlockToken(token)) token.phrases.forEach(visit);
  };
  const layout = new Layout(text);
  for (let cursor = layout.firstStatement(); cursor;) {
    const { phrase, next } = layout.statementAt(cursor);
    visit(phrase);
    cursor = next;
  }
  return new Set(forms).size / forms.length;
}
