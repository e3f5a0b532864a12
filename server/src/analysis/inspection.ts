/** The facts about one checked item, indexed for the questions that features and explanations ask. */
import type { CheckedItem } from "../checker/check-item";
import type { Fact, FactOf } from "../checker/core/facts";
import type { Problem } from "../checker/core/problem";
import { localBindings, moduleIn, variableOf, type Binding, type Environment, type Scope } from "../checker/core/scope";
import type { Text } from "../syntax/text-change";
import type { Definition, Expression, Name, SourceFile, Span } from "../syntax/tree";
import type { Namespace } from "../syntax/declarations";
import { contains, descendantsOf, lengthOf } from "../syntax/walk";
import type { Qualified, TypeDeclaration, Variable } from "../types/model";
import type { Place } from "../types/naming";
import type { Definitions } from "./definitions";
import type { Item } from "./item";

/** What an inspection needs of its document. */
export interface Surroundings {
  readonly source: Text;
  readonly file: SourceFile | undefined;
  readonly definitions: Definitions;
  /** What the imports before `offset` bind. */
  importedBefore(offset: number): Binding[];
  parsedImports(): readonly Item[];
  inspectSite(site: Name): Inspection | undefined;
}

/** The meaning of names at one place in a document. */
export class ScopePlace implements Place, Environment {
  /** The local names, once `visible` has listed them. Whoever asks for that goes on to print many types. */
  private locals: Record<Namespace, Map<string, Binding>> | undefined;
  private imported: Binding[] | undefined;

  constructor(
    private readonly document: Surroundings,
    private readonly offset: number,
    private readonly scope?: Scope | undefined,
  ) {}

  lookUp(namespace: Namespace, name: string): Binding | undefined {
    const locals = this.locals?.[namespace];
    for (let entry = locals ? undefined : this.scope; entry; entry = entry.outer) {
      if (entry.binding.site.text === name && entry.binding.namespace === namespace) return entry.binding;
    }
    return locals?.get(name) ?? this.document.definitions.lookUp(this.offset, namespace, name);
  }

  variableNamed(name: string): Variable | undefined {
    return variableOf(this.lookUp("value", name));
  }

  typeNamed(name: string): Variable | TypeDeclaration | undefined {
    return this.lookUp("type", name)?.meaning as Variable | TypeDeclaration | undefined;
  }

  hasImports(): boolean {
    return this.document.parsedImports().length > 0;
  }

  /** By the name that an import gives it, or else by the name of its file. */
  foreignName(meaning: Variable | TypeDeclaration): { text: string; isWritable: boolean } | undefined {
    const file = meaning.site?.home.file;
    const isTopLevel = !("role" in meaning) || meaning.role === "binding";
    if (!file || file === this.document.file || !isTopLevel) return undefined;
    this.imported ??= this.document.importedBefore(this.offset);
    for (const binding of this.imported) {
      const { namespace, site } = binding;
      const isMember =
        moduleIn(binding)?.lookUp("role" in meaning ? "value" : "type", meaning.name)?.meaning === meaning;
      if ((isMember || binding.meaning === meaning) && this.lookUp(namespace, site.text) === binding)
        return { text: isMember ? `${site.text}.${meaning.name}` : site.text, isWritable: true };
    }
    return { text: `${file.name}.${meaning.name}`, isWritable: false };
  }

  /** Every binding that a name can mean here, the local ones first. */
  visible(namespace: Namespace): Binding[] {
    this.locals = { value: new Map(), type: new Map() };
    for (const binding of localBindings(this.scope)) {
      const table = this.locals[binding.namespace];
      if (!table.has(binding.site.text)) table.set(binding.site.text, binding);
    }
    const locals = this.locals[namespace];
    return [...locals.values()].concat(
      this.document.definitions.visibleAt(this.offset, namespace).filter(({ site }) => !locals.has(site.text)),
    );
  }
}

function groupBy<Key, Value>(values: readonly Value[], keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) (groups.get(keyOf(value)) ?? groups.set(keyOf(value), []).get(keyOf(value)))?.push(value);
  return groups;
}

export class Inspection {
  readonly problems: readonly Problem[];
  private readonly byKind: Map<Fact["kind"], Fact[]>;
  private types: Map<Expression | undefined, FactOf<"typed">> | undefined;
  private names: Map<Name, FactOf<"name">> | undefined;
  private observations: Map<Variable, FactOf<"observed">[]> | undefined;
  private definitions: Map<Name, Definition> | undefined;

  constructor(
    readonly document: Surroundings,
    readonly item: Item,
    checked: CheckedItem,
    /** The text that holds the item, if it is not the document's. */
    private readonly otherText?: Text,
  ) {
    this.problems = checked.problems;
    this.byKind = groupBy(checked.facts ?? [], (fact) => fact.kind);
  }

  all<Kind extends Fact["kind"]>(kind: Kind): readonly FactOf<Kind>[] {
    return (this.byKind.get(kind) ?? []) as FactOf<Kind>[];
  }

  place(scope: Scope | undefined): ScopePlace {
    return new ScopePlace(this.document, this.item.start, scope);
  }

  source(span: Span): string {
    const { start, end } = this.item.absolute(span);
    return (this.otherText ?? this.document.source).slice(start, end);
  }

  typed(node: Expression): FactOf<"typed"> | undefined {
    this.types ??= new Map(this.all("typed").map((fact) => [fact.node, fact]));
    return this.types.get(node);
  }

  typeOf(node: Expression): Qualified | undefined {
    return this.typed(node)?.type;
  }

  /** The smallest expression that contains `span`. */
  typedAround(span: Span): FactOf<"typed"> | undefined {
    let smallest: FactOf<"typed"> | undefined;
    for (const fact of this.all("typed")) {
      if (contains(fact.span, span) && (!smallest || lengthOf(fact.span) < lengthOf(smallest.span))) smallest = fact;
    }
    return smallest;
  }

  /** One fact for each name in the item. A `def`'s name is bound twice, and counts as the binding that comes last. */
  occurrences(): ReadonlyMap<Name, FactOf<"name">> {
    if (this.names) return this.names;
    // An import of a data type binds its constructors too, under names that are not in the text.
    const unwritten = (fact: FactOf<"name">): boolean =>
      fact.binding?.origin !== undefined && fact.use === "declaration" && !this.isImportedName(fact.name);
    const facts = this.item.importStatement ? this.all("name").filter((fact) => !unwritten(fact)) : this.all("name");
    return (this.names = new Map(facts.map((fact) => [fact.name, fact])));
  }

  occurrenceAround(span: Span): FactOf<"name"> | undefined {
    return [...this.occurrences().values()].find((fact) => contains(fact.name, span));
  }

  observationsOf(variable: Variable): readonly FactOf<"observed">[] {
    this.observations ??= groupBy(this.all("observed"), (fact) => fact.variable);
    return this.observations.get(variable) ?? [];
  }

  private isImportedName(name: Name): boolean {
    return this.item.importStatement?.names?.some((each) => (each.alias ?? each.name) === name) === true;
  }

  definitionOf(site: Name): Definition | undefined {
    this.definitions ??= new Map(
      descendantsOf(this.item.statement).flatMap((node) => (node.kind === "definition" ? [[node.name, node]] : [])),
    );
    return this.definitions.get(site);
  }
}
