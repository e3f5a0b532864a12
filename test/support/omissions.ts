// Leaves annotations out of a program, as a user would who trusts inference.
import { Document } from "../../server/src/analysis/document";
import { descendantsOf } from "../../server/src/syntax/walk";

/** The spans that can be cut from `node`, each of which leaves a program that parses. */
function annotationsOf(node, source) {
  const fromColon = (type) => ({ start: source.lastIndexOf(":", type.start), end: closed(type) });
  // The span of a type leaves out the brackets around it.
  const closed = ({ start, end }) => {
    const text = source.slice(source.lastIndexOf(":", start), end);
    return end + text.split("(").length - text.split(")").length;
  };
  if (node.kind === "ascription") return [fromColon(node.type)];
  if (node.kind === "lambda" && node.parameter.sort === "value" && node.parameter.type)
    return [fromColon(node.parameter.type)];
  return node.kind === "call"
    ? [...new Set(node.arguments.filter(({ kind }) => kind === "type").map(({ list }) => list))]
    : [];
}

/** Cuts each annotation and list of type arguments for which `omits` says so. */
export function omitAnnotations(text, omits) {
  const cuts = new Document(text).parsedItems().flatMap((item) =>
    descendantsOf(item.statement)
      .flatMap((node) => annotationsOf(node, text.slice(item.start, item.end)))
      .filter(omits)
      .map((span) => item.absolute(span)),
  );
  return cuts
    .toSorted((left, right) => right.start - left.start)
    .reduce((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
}
