/** Spells constructors as the program would have to, at the place of a problem. */
import type { Constructor, Type } from "../types/model";
import { nameAt, type Place } from "../types/naming";
import { expose } from "../types/type";
import { code, listOf } from "./wording";

export function constructorsOf(type: Type | undefined): readonly Constructor[] {
  const exposed = type && expose(type);
  return exposed?.kind === "data" ? exposed.declaration.constructors : [];
}

/** Nothing, if the constructor is hidden or is not imported. */
export function constructorName({ variable }: Constructor, place: Place): string | undefined {
  return variable && nameAt(variable, place);
}

/** `Circle(radius)`, with `field` for what stands in each place. */
export function spell(
  constructor: Constructor,
  place: Place,
  field = (label: string | undefined): string => label ?? "_",
): string {
  const name = constructorName(constructor, place) ?? constructor.site.text;
  const fields = constructor.fields.map(({ label }) => field(label?.text));
  return fields.length > 0 ? `${name}(${fields.join(", ")})` : name;
}

export function spellAll(constructors: readonly Constructor[], place: Place, conjunction: string): string {
  return listOf(
    constructors.map((each) => code(spell(each, place))),
    conjunction,
  );
}

/** "no fields", "1 field", "2 fields". */
export function countFields(count: number): string {
  return count === 1 ? "1 field" : `${count || "no"} fields`;
}
