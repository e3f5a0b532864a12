/** The outline, which the tree alone gives. */
import type { Item } from "../../analysis/item";
import type { ConstructorSyntax, Name, Node, Span } from "../../syntax/tree";
import { namesBoundBy } from "../../syntax/declarations";
import { childrenOf } from "../../syntax/walk";

export interface OutlineEntry {
  readonly name: string;
  readonly sort: "function" | "value" | "type" | "data" | "constructor" | "field";
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineEntry[];
}

export function outlineOf(item: Item): OutlineEntry[] {
  const entry = (
    name: Name | undefined,
    sort: OutlineEntry["sort"],
    span: Span,
    children: OutlineEntry[] = [],
  ): OutlineEntry[] =>
    !name || name.text === "_"
      ? children
      : [{ name: name.text, sort, span: item.absolute(span), nameSpan: item.absolute(name), children }];
  const constructorEntry = (constructor: ConstructorSyntax): OutlineEntry[] =>
    entry(
      constructor.name,
      "constructor",
      constructor,
      constructor.fields.flatMap((field) => entry(field.name, "field", field)),
    );

  const entriesIn = (node: Node): OutlineEntry[] => {
    const inner = (): OutlineEntry[] => childrenOf(node).flatMap(entriesIn);
    switch (node.kind) {
      case "definition":
        return entry(node.name, node.value.kind === "lambda" ? "function" : "value", node, inner());
      case "destructuring":
        return [...namesBoundBy(node.pattern).flatMap((name) => entry(name, "value", name)), ...inner()];
      case "externValue":
        return entry(node.name, node.type.kind === "arrowType" ? "function" : "value", node);
      case "typeAlias":
      case "externType":
        return entry(node.name, "type", node);
      case "data":
        return entry(node.name, "data", node, node.constructors.flatMap(constructorEntry));
      case "record":
        // A field that holds a function is a method. The others would only crowd the outline.
        return node.fields.flatMap(({ name, value }) =>
          value.kind === "lambda"
            ? entry(name, "function", { start: name.start, end: value.end }, entriesIn(value))
            : entriesIn(value),
        );
      default:
        return inner();
    }
  };
  return entriesIn(item.statement);
}
