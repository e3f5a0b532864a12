/** Explains a pattern that does not fit its value. */
import type { Inspection } from "../../analysis/inspection";
import type { Detail } from "../../checker/core/problem";
import type { ConstructorPattern, Name, Pattern } from "../../syntax/tree";
import type { Type } from "../../types/model";
import { nameAt } from "../../types/naming";
import { expose } from "../../types/type";
import { constructorName, constructorsOf, countFields, spell, spellAll } from "../constructors";
import type { Explanation } from "../diagnostic";
import { variableAt } from "../parts";
import { similarNames } from "../similar";
import { code, type Wording } from "../wording";

/** How a value of `type` is taken apart. */
function howToMatch(wording: Wording, type: Type): string[] {
  const exposed = expose(type);
  switch (exposed.kind) {
    case "ref":
      return ["the value is a reference; `!` reads its contents"];
    case "function":
      return ["a function cannot be taken apart; to match its result, call it"];
    case "list":
      return ["a list is matched by `nil` and `head :: tail`"];
    case "pair":
      return ["a pair is matched by `Pair(first, second)`"];
    case "record":
      return [`a record is matched by its labels, as in ${code(`{ ${exposed.labels.join(", ")} }`)}`];
    case "base":
      return exposed.name === "Bool" ? ["a `Bool` is matched by `true` and `false`"] : [];
    default: {
      const constructors = constructorsOf(type);
      return constructors.length > 0
        ? [`${wording.type(type)} is matched by ${spellAll(constructors, wording.place, "and")}`]
        : [];
    }
  }
}

export function explainPattern(
  wording: Wording,
  { pattern, wanted, found }: Detail & { kind: "pattern" },
): Explanation {
  const name = pattern.kind === "constructorPattern" && !pattern.name.module ? pattern.name.text : undefined;
  const hidden = constructorsOf(found.type).find(({ site }) => site.text === name);
  const written = hidden && constructorName(hidden, wording.place);
  const hiding = `this ${code(name ?? "")} is a constructor of ${wanted}, and hides the one of ${wording.type(found.type)}`;
  const owner =
    pattern.kind === "constructorPattern" &&
    pattern.name.module &&
    variableAt(wording.inspection, pattern.name)?.constructs?.owner;
  // Two files may each have a type of one name.
  const taken = owner ? code(nameAt(owner, wording.place) ?? owner.name) : wanted;
  return {
    headline: `this pattern takes ${taken}, but the value is ${wording.type(found.type)}`,
    notes: hidden
      ? [`${hiding}; ${written ? `write ${code(written)}` : "rename one of them"}`]
      : howToMatch(wording, found.type),
  };
}

export function explainArity(wording: Wording, { pattern, arity }: Detail & { kind: "arity" }): Explanation {
  const constructor = variableAt(wording.inspection, pattern.name)?.constructs;
  const spelling = constructor ? spell(constructor, wording.place) : "Pair(first, second)";
  return {
    headline: `${code(pattern.name.text)} has ${countFields(arity)}, but this pattern has ${pattern.arguments.length || "none"}`,
    notes: [`write ${code(spelling)}${arity > 0 ? ", with an underscore for a field that is not needed" : ""}`],
  };
}

function matchedAt(inspection: Inspection, name: Name): { pattern: ConstructorPattern; type: Type } | undefined {
  const isNamed = (pattern: Pattern): boolean => pattern.kind === "constructorPattern" && pattern.name === name;
  const fact = inspection.all("matched").find(({ pattern }) => isNamed(pattern));
  return fact && { pattern: fact.pattern as ConstructorPattern, type: fact.type.type };
}

/** What to write for the constructor `name` of a pattern: those of the value's type that are close, and else those of its arity. */
export function constructorsMeant({ inspection, place }: Wording, name: Name): { close: string[]; others: string[] } {
  const matched = matchedAt(inspection, name);
  const constructors = constructorsOf(matched?.type);
  const texts = [
    name.text,
    ...similarNames(
      name.text,
      constructors.map(({ site }) => site.text),
    ),
  ];
  const close = texts.flatMap((text) => constructors.filter(({ site }) => site.text === text));
  const others = constructors.filter(
    ({ fields }) => close.length === 0 && fields.length === matched?.pattern.arguments.length,
  );
  const written = (some: typeof constructors): string[] => some.flatMap((each) => constructorName(each, place) ?? []);
  return { close: written(close), others: written(others) };
}

/** Nothing, if the type of the value is no help. */
export function adviseOnConstructor(wording: Wording, name: Name): string[] | undefined {
  const type = matchedAt(wording.inspection, name)?.type;
  const [close] = constructorsMeant(wording, name).close;
  if (close) return [`did you mean ${code(close)}?`];
  const hidden = constructorsOf(type).find(({ site }) => site.text === name.text);
  const file = hidden?.site.home.file;
  if (file && file !== wording.inspection.document.file)
    return [`${code(file.name)} declares it; importing the type ${code(hidden.owner.name)} brings its constructors`];
  const advice = type ? howToMatch(wording, type) : [];
  return advice.length > 0 ? advice : undefined;
}
