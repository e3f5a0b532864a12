/** Reads the written types that hold values, and fills in the qualifiers that their parts leave out. */
import type { NamedType, RecordType, TypeSyntax } from "../../syntax/tree";
import type { DataType, Qualified, Qualifier, Slot, Type, Variable } from "../../types/model";
import { EMPTY, isEmpty, reaching, union, without } from "../../types/qualifier";
import { compound, failed, listType, ownQualifier, qualified } from "../../types/type";
import { Context } from "./context";
import {
  bare,
  bindSelf,
  checkSelf,
  freshPart,
  misplacedWildcard,
  sidesOf,
  unreadable,
  type PartReader,
  type Written,
} from "./written";

function notFresh(context: Context, syntax: TypeSyntax, part: Qualified, where?: string): Qualified {
  return part.qualifier.fresh ? failed(freshPart(context, syntax, where)) : part;
}

export function readRefOrPair(context: Context, reader: PartReader, syntax: NamedType, self: Variable): Type {
  const kind = syntax.name.text === "Pair" ? "pair" : "ref";
  const written = kind === "pair" ? syntax.arguments : syntax.arguments.flatMap(sidesOf);
  const parts = written.map((part) =>
    notFresh(context, part, reader.qualified(context, part, kind === "pair" ? reaching(self) : EMPTY)),
  );
  const [first, second = first] = parts as [Qualified, Qualified?];
  return compound({ kind, self, parts: [first, second] });
}

export function readRecord(context: Context, reader: PartReader, syntax: RecordType): Written {
  const self = bindSelf(context, syntax.self);
  const parts = syntax.fields.map(({ type }) =>
    notFresh(context, type, reader.qualified(context, type, reaching(self)), "a field of a record"),
  );
  if (syntax.broken) return unreadable(context.syntaxErrorAt(syntax));
  const labels = syntax.fields.map(({ name }) => name.text);
  return bare(checkSelf(context, syntax, compound({ kind: "record", self, labels, parts }), self));
}

export function readList(context: Context, reader: PartReader, syntax: NamedType, self: Variable): Written {
  return readElements(context, reader, syntax, self, ([element]) => listType((element as Qualified).type, self));
}

export function readData(
  context: Context,
  reader: PartReader,
  syntax: NamedType,
  declaration: DataType,
  self: Variable,
): Written {
  const make = (parts: readonly Qualified[]): Type => compound({ kind: "data", self, declaration, parts });
  if (declaration.isContainer) return readElements(context, reader, syntax, self, make);
  const read = (argument: TypeSyntax, { keepsQualifier, side }: Slot): Qualified => {
    const given = reader.argument(context, argument, side === "only" ? reaching(self) : EMPTY);
    const part = keepsQualifier ? given : qualified(given.type, given.qualifier);
    return notFresh(context, argument, part, `an argument of \`${declaration.name}\``);
  };
  const parts = syntax.arguments.flatMap((argument, index) => {
    const slot = declaration.slots.find(({ parameter }) => parameter === declaration.parameters[index]) as Slot;
    if (slot.side === "only") return [read(argument, slot)];
    const [write, back = write] = sidesOf(argument).map((side) => read(side, slot)) as [Qualified, Qualified?];
    return [write, back];
  });
  return bare(make(parts));
}

/** An element reaches what its container reaches, so a qualifier written on an element joins the container's. */
function readElements(
  context: Context,
  reader: PartReader,
  syntax: NamedType,
  self: Variable,
  make: (parts: readonly Qualified[]) => Type,
): Written {
  let qualifier: Qualifier | undefined;
  let implied: Written["implied"];
  const imply = (more: Written["implied"]): void => {
    if (more) implied = more === "default" || implied === "default" ? "default" : union(implied ?? EMPTY, more);
  };
  const parts = syntax.arguments.map((argument) => {
    const element = reader.read(context, argument);
    const { type } = element;
    if (element.qualifier === "*" && !type.plain) misplacedWildcard(context, argument);
    const written =
      element.qualifier === "*" || (type.plain && syntax.arguments.length > 1) ? undefined : element.qualifier;
    const joined = written && without(written, self);
    if (joined && (joined === written || !isEmpty(joined))) qualifier = union(qualifier ?? EMPTY, joined);
    else if (!type.plain) imply(ownQualifier(type) ?? "default");
    imply(element.implied);
    return { type, qualifier: EMPTY };
  });
  return { type: make(parts), qualifier, implied: qualifier && implied };
}
