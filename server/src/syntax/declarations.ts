/** Which names a statement or a pattern declares, and whether a `def` uses its own. */
import type { Lambda, Name, Node, Parameter, Pattern, Statement } from "./tree";
import { childrenOf, descendantsOf } from "./walk";

/** The names that a pattern binds, in the order of the text. `_` binds nothing. */
export function namesBoundBy(pattern: Pattern): Name[] {
  return descendantsOf(pattern).flatMap((node) =>
    node.kind === "namePattern" && node.name.text !== "_" ? [node.name] : [],
  );
}

export type Namespace = "value" | "type";

export interface DeclaredName {
  readonly name: Name;
  readonly namespace: Namespace;
}

/** The declarations of an `and` group, or else the statement alone. */
export function membersOf(statement: Statement): readonly Statement[] {
  return statement.kind === "mutual" ? statement.members : [statement];
}

/** Every name that a statement declares, in the order of the text. `_` declares nothing. */
export function declarationsOf(statement: Statement): DeclaredName[] {
  switch (statement.kind) {
    case "definition":
    case "externValue":
      return declare(statement.name, "value");
    case "typeAlias":
    case "externType":
      return declare(statement.name, "type");
    case "destructuring":
      return namesBoundBy(statement.pattern).flatMap((name) => declare(name, "value"));
    case "data":
      return [
        ...declare(statement.name, "type"),
        ...statement.constructors.flatMap(({ name }) => declare(name, "value")),
      ];
    case "mutual":
      return statement.members.flatMap(declarationsOf);
    case "import": {
      // Only the other file knows whether a name is a value, a type or both.
      const names = statement.names?.map(({ name, alias }) => alias ?? name) ?? [];
      return [
        ...declare(statement.prefix, "value"),
        ...names.flatMap((name) => [...declare(name, "value"), ...declare(name, "type")]),
      ];
    }
    case "broken":
      return statement.guess ? declarationsOf(statement.guess) : [];
    default:
      return [];
  }
}

/** Whether a statement is of a form that may give several names a value each. */
export function bindsSeveral({ kind }: Statement): boolean {
  return kind === "destructuring" || kind === "mutual";
}

function declare(name: Name | undefined, namespace: Namespace): DeclaredName[] {
  return name && name.text !== "_" ? [{ name, namespace }] : [];
}

/** Whether a `def` uses its own name as a value. */
export function callsItself(definition: Lambda): boolean {
  const name = definition.self?.text ?? "_";
  return name !== "_" && !binds(definition.parameter, name) && usesValue(definition.body, name);
}

function binds(parameter: Parameter, name: string): boolean {
  return parameter.name?.text === name || parameter.qualifierName?.text === name;
}

function declaresValue(statement: Statement, name: string): boolean {
  return declarationsOf(statement).some((each) => each.namespace === "value" && each.name.text === name);
}

function usesValue(node: Node, name: string): boolean {
  switch (node.kind) {
    case "name":
      return node.name.text === name;
    case "literal":
      return false;
    case "ascription":
      return usesValue(node.value, name);
    case "lambda":
      return node.self?.text !== name && !binds(node.parameter, name) && usesValue(node.body, name);
    case "fold": {
      const shadowed = node.element.text === name || node.accumulator.text === name;
      return usesValue(node.list, name) || usesValue(node.initial, name) || (!shadowed && usesValue(node.body, name));
    }
    case "match":
      return (
        usesValue(node.subject, name) ||
        node.arms.some(
          ({ pattern, guard, body }) =>
            !namesBoundBy(pattern).some((bound) => bound.text === name) &&
            ((guard !== undefined && usesValue(guard, name)) || usesValue(body, name)),
        )
      );
    case "mutual":
      return !declaresValue(node, name) && node.members.some((member) => usesValue(member, name));
    case "block":
      for (const statement of node.statements) {
        if (usesValue(statement, name)) return true;
        if (declaresValue(statement, name)) return false;
      }
      return false;
    default:
      return childrenOf(node).some((child) => usesValue(child, name));
  }
}
