/** Explains a name that means nothing, and finds the names that it may be a slip for. */
import type { ScopePlace } from "../../analysis/inspection";
import { BUILT_IN_FORMS } from "../../checker/extensions/expected";
import type { Detail } from "../../checker/core/problem";
import { isValue, variableOf } from "../../checker/core/scope";
import { FOLD_SPELLING } from "../../syntax/habits/words";
import { pathTo } from "../../syntax/walk";
import type { Name, Node } from "../../syntax/tree";
import type { Constructor, TypeDeclaration } from "../../types/model";
import { BUILT_IN_TYPE_NAMES } from "../../types/type";
import { declaredBelow } from "./siblings";
import { explainBelow } from "./below";
import { constructorsOf, spell, spellAll } from "../constructors";
import type { Explanation } from "../diagnostic";
import { explainMember } from "./modules";
import { adviseOnConstructor } from "../matching/patterns";
import { similarNames } from "../similar";
import { code, type Wording } from "../wording";

export type Unbound = Detail & { readonly kind: "unbound" };

const SIBLING_FIELDS = "a record's fields cannot see one another; bind what they share with `let` before it";

const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["value Ref", "a new reference is written `ref value`"],
  ["value null", "there is no `null`; the empty list is `nil`, and a value that is absent is `None`"],
  [
    "value List",
    'a list is written `1 :: 2 :: nil`; its functions are `list.map` and the rest, after `import "std/list"`',
  ],
  ["value fold", FOLD_SPELLING],
  ...["this", "self"].map((word) => [`value ${word}`, SIBLING_FIELDS] as const),
  ...["True", "False", "Nil"].map(
    (word) => [`value ${word}`, `write \`${word.toLowerCase()}\`, with no capital`] as const,
  ),
  ["value _", "`_` binds nothing, so it cannot be used"],
  ["value Pair", "`Pair` is a built-in form and not a value; write `Pair(a, b)`"],
  ["value fst", "`fst` is a built-in form and not a value; write `fst(pair)`"],
  ["value snd", "`snd` is a built-in form and not a value; write `snd(pair)`"],
]);

/** The names in scope that are close to the unbound one, nearest first. */
export function nearestNames(place: ScopePlace, { name, wanted }: Unbound): string[] {
  const visible = place.visible(wanted === "type" ? "type" : "value").filter((binding) => {
    const variable = variableOf(binding);
    if (wanted === "constructor") return variable?.constructs;
    return wanted !== "value" || (variable && isValue(variable));
  });
  const builtIn = wanted === "type" ? BUILT_IN_TYPE_NAMES : wanted === "value" ? [...BUILT_IN_FORMS.keys()] : [];
  return similarNames(
    name.text,
    visible.map((binding) => binding.site.text),
    builtIn,
  );
}

export function explainUnbound(wording: Wording, detail: Unbound, suggest: boolean): Explanation {
  const ofModule = constructorBehindType(wording, detail.name) ? undefined : explainMember(wording, detail);
  if (ofModule) return ofModule;
  const name = code(detail.name.text);
  const meaning = detail.wanted === "value" ? wording.place.variableNamed(detail.name.text) : undefined;
  if (meaning) {
    const advice = meaning.role === "self" ? "; a function that calls itself is written with `def`" : "";
    const sort = meaning.role === "self" ? "a self-reference" : "a type parameter";
    return {
      headline: `${name} is ${sort}, not a value`,
      notes: [`it may stand in a qualifier, after \`^\`${advice}`],
    };
  }
  const below = declaredBelow(wording.inspection, detail.name, detail.wanted === "type" ? "type" : "value");
  if (below) return explainBelow(below);
  const confused = explainOtherSort(wording, detail);
  if (confused) return confused;
  const known = detail.wanted === "constructor" ? adviseOnConstructor(wording, detail.name) : undefined;
  const foreign = adviseOnPlace(wording, detail) ?? FOREIGN_NAMES.get(`${detail.wanted} ${detail.name.text}`);
  const [nearest] = known || foreign || !suggest ? [] : nearestNames(wording.place, detail);
  const notes = known ?? (foreign ? [foreign] : nearest ? [`did you mean ${code(nearest)}?`] : []);
  const sort = detail.wanted === "type" || detail.wanted === "constructor" ? detail.wanted : "variable";
  return { headline: `there is no ${sort} named ${name} here`, notes };
}

/** For a name that the declaration around it explains. */
function adviseOnPlace({ inspection }: Wording, { name, wanted }: Unbound): string | undefined {
  for (const node of pathTo(inspection.item.statement, name)) {
    const isOwn = "name" in node && node.name.text === name.text;
    if (node.kind === "definition" && isOwn && node.value.kind === "lambda" && wanted === "value")
      return "a `let` cannot see its own name; a function that calls itself is written with `def`";
    if (node.kind === "typeAlias" && isOwn && wanted === "type")
      return `a \`type\` cannot mention itself; a recursive type is declared with \`data\`, as in ${code(`data ${name.text} = Leaf | Node(…)`)}`;
    if (
      node.kind === "record" &&
      wanted === "value" &&
      node.fields.some((field) => !field.punned && field.name.text === name.text)
    )
      return SIBLING_FIELDS;
    if (node.kind === "data" && wanted === "type" && name.text.length === 1) {
      const parameters = [...node.parameters.map((each) => inspection.source(each)), name.text].join(", ");
      return `a type parameter is declared after the type's name: ${code(`data ${node.name.text}[${parameters}] = …`)}`;
    }
  }
  return undefined;
}

function declarationNamed({ place }: Wording, name: string): TypeDeclaration | undefined {
  const meaning = place.typeNamed(name);
  return meaning && "kind" in meaning ? meaning : undefined;
}

/** The name that follows `name` and a `.`, or a `::` with no space around it. */
function nameAfter(parent: Node | undefined, name: Name): Name | undefined {
  if (parent?.kind === "field") return parent.operand.start === name.start ? parent.name : undefined;
  const tail = parent?.kind === "cons" || parent?.kind === "consPattern" ? parent.tail : undefined;
  const next = tail?.kind === "call" ? tail.callee : tail;
  return next && "name" in next && next.start === name.end + "::".length ? next.name : undefined;
}

/** `Shape.Circle` or `Shape::Circle`, in an expression or a pattern: the type's name, the name after it, and that constructor. */
export function constructorBehindType(
  wording: Wording,
  name: Name,
): { type: Name; member: Name; constructor: Constructor } | undefined {
  const parent = pathTo(wording.inspection.item.statement, name).at(-2);
  const [type, member] = name.module ? [name.module, name] : [name, nameAfter(parent, name)];
  const declaration = declarationNamed(wording, type.text);
  const constructors = declaration?.kind === "data" ? declaration.constructors : [];
  const constructor = constructors.find(({ site }) => site.text === member?.text);
  return member && constructor && { type, member, constructor };
}

/** A type where a value is wanted, or a constructor where a type is. */
function explainOtherSort(wording: Wording, { name, wanted }: Unbound): Explanation | undefined {
  const { place } = wording;
  const behind = constructorBehindType(wording, name);
  if (behind)
    return {
      headline: "a constructor is written without its type",
      notes: [`write ${code(spell(behind.constructor, place))}`],
    };
  if (wanted === "type") {
    const owner = place.variableNamed(name.text)?.constructs?.owner;
    return (
      owner && {
        headline: `${code(name.text)} is a constructor, not a type`,
        notes: [`its values have the type ${code(owner.name)}`],
      }
    );
  }
  const declaration = wanted === "qualifier" ? undefined : declarationNamed(wording, name.text);
  if (!declaration) return undefined;
  const body = declaration.kind === "alias" ? declaration.body : undefined;
  const constructors = declaration.kind === "data" ? declaration.constructors : constructorsOf(body);
  const record = body?.kind === "record" && code(`{ ${body.labels.map((label) => `${label}: …`).join(", ")} }`);
  const forms = record || spellAll(constructors, place, "or");
  return {
    headline: `${code(name.text)} is a type, not a ${wanted}`,
    notes: forms ? [`a value of this type is written ${forms}`] : [],
  };
}
