/** Builds the trees of types, qualifiers and parameters. */
import type { Shape } from "./shapes";
import { childAt, childNamed, Malformed, required, type EntryForm, type Reader } from "./reader";
import type { FieldType, Name, NamedType, Parameter, QualifierSyntax, RecordType, TypeSyntax } from "./tree";

export function buildType(reader: Reader, shape: Shape): TypeSyntax {
  return reader.nested(1, () => {
    switch (shape.rule) {
      case "forallType":
        return buildArrows(reader, shape, reader.optionalName(shape), buildParameters(reader, childAt(shape, -2)));
      case "functionType":
        return buildArrows(reader, shape, reader.optionalName(shape), buildDomains(reader, shape));
      case "simpleType":
        return buildSimpleType(reader, shape);
      case "namedType":
        return buildNamedType(reader, shape);
      case "recordType":
        return buildRecordType(reader, shape);
      case "sides": {
        const [write, read] = [buildType(reader, childAt(shape, 0)), buildType(reader, childAt(shape, 1))];
        return { kind: "sides", write, read, ...reader.span(shape) };
      }
      case "qualifier":
        return buildQualifier(reader, shape);
      default:
        return { kind: "missing", ...reader.span(shape) };
    }
  });
}

export function buildAnnotation(reader: Reader, parent: Shape): TypeSyntax | undefined {
  const annotation = childNamed(parent, "annotation");
  return annotation && buildType(reader, childAt(annotation, 0));
}

/** The parameters in one pair of brackets. */
export function buildParameters(reader: Reader, list: Shape): Parameter[] {
  if (list.children.length === 0) return [{ sort: "unit", name: undefined, type: undefined, ...reader.span(list) }];
  return list.children.map((shape): Parameter => {
    const name = reader.name(childAt(shape, 0));
    const { start, end } = reader.span(shape);
    if (shape.rule === "parameter") return { sort: "value", name, type: buildAnnotation(reader, shape), start, end };
    const bound = shape.children.find((child) => child.rule !== "name" && child.rule !== "typeName");
    const type = bound && buildType(reader, bound);
    if (shape.rule === "qualifierParameter") return { sort: "qualifier", name, type, start, end };
    return { sort: "type", name, qualifierName: reader.optionalName(shape), type, start, end };
  });
}

/** The type parameters that a declaration may have. */
export function buildTypeParameters(reader: Reader, declaration: Shape): Parameter[] {
  const list = childNamed(declaration, "typeParameters");
  return list ? buildParameters(reader, list) : [];
}

function buildDomains(reader: Reader, shape: Shape): Parameter[] {
  const domains = shape.children.filter((child) => child.rule === "domain");
  const start = reader.start(shape);
  if (domains.length === 0) return [{ sort: "unit", name: undefined, type: undefined, start, end: start }];
  return domains.map((domain) => ({
    sort: "value",
    name: reader.optionalName(domain),
    type: buildType(reader, childAt(domain, -1)),
    ...reader.span(domain),
  }));
}

function buildArrows(reader: Reader, shape: Shape, self: Name | undefined, parameters: Parameter[]): TypeSyntax {
  const { start, end } = reader.span(shape);
  return parameters.reduceRight<TypeSyntax>(
    (result, parameter, index) => {
      const curried = index > 0;
      return {
        kind: "arrowType",
        self: curried ? undefined : self,
        parameter,
        result,
        curried,
        start: curried ? parameter.start : start,
        end,
      };
    },
    reader.nested(parameters.length - 1, () => buildType(reader, childAt(shape, -1))),
  );
}

function buildSimpleType(reader: Reader, shape: Shape): TypeSyntax {
  const start = reader.start(shape);
  const atom = childAt(shape, 0);
  let type = atom.rule === "namedType" ? buildNamedType(reader, atom) : buildType(reader, atom);
  const written = childNamed(shape, "qualifier");
  if (written)
    type = { kind: "qualifiedType", type, qualifier: buildQualifier(reader, written), start, end: reader.end(written) };
  const arrow = childNamed(shape, "result");
  if (!arrow) return type;
  const parameter: Parameter = { sort: "value", name: undefined, type, start: type.start, end: type.end };
  const result = buildType(reader, childAt(arrow, 0));
  return { kind: "arrowType", self: undefined, parameter, result, curried: false, start, end: reader.end(shape) };
}

function buildNamedType(reader: Reader, shape: Shape): NamedType {
  const self = reader.optionalName(shape);
  const nameIndex = shape.children.findIndex((child) => child.rule === "typeName");
  const name = reader.nameInModule(shape, childAt(shape, nameIndex));
  const written = shape.children.slice(nameIndex + 1);
  const types = written.map((argument) => buildType(reader, argument));
  return {
    kind: "namedType",
    self,
    name,
    arguments: types,
    start: reader.start(shape),
    end: reader.end(shape),
  };
}

const FIELD_TYPE: EntryForm<FieldType> = {
  rule: "fieldType",
  build: (reader, shape) => ({ name: reader.name(childAt(shape, 0)), type: required(buildAnnotation(reader, shape)) }),
  salvage: (guess, { end }) => guess && { name: guess.name, type: { kind: "missing", start: guess.type.start, end } },
};

function buildRecordType(reader: Reader, shape: Shape): RecordType {
  const entries = childAt(shape, -1);
  const { fields, broken } = reader.fields(entries, FIELD_TYPE);
  if (fields.length === 0 && !broken) {
    const message = "a record type has a field at least, as in `{ size: Int }`; the type of `()` is `Unit`";
    throw new Malformed(reader.token(entries.from - 1), message);
  }
  return { kind: "recordType", self: reader.optionalName(shape), fields, broken, ...reader.span(shape) };
}

function buildQualifier(reader: Reader, shape: Shape): QualifierSyntax {
  return {
    kind: "qualifier",
    names: shape.children
      .filter((child) => child.rule === "variable")
      .map((child) => reader.nameInModule(child, childAt(child, -1))),
    fresh: childNamed(shape, "fresh") !== undefined,
    wildcard: childNamed(shape, "wildcard") !== undefined,
    ...reader.span(shape),
  };
}
