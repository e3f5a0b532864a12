/** Types as text to put into the program. A type can be written only where all that it mentions has a name. */
import type { Qualified, Qualifier, Type, Variable } from "../../types/model";
import { declarationsAreNamed, nameAt, SHADOW_MARK, type Place } from "../../types/naming";
import { printQualified, printType } from "../../types/print";
import { EMPTY, qualifierOf } from "../../types/qualifier";
import { reachesNothing } from "../../types/type";

function isVisible(variable: Variable, place: Place): boolean {
  return nameAt(variable, place) !== undefined;
}

export function isWritable({ type, qualifier }: Qualified, place: Place): boolean {
  const named = [...type.free.keys(), ...qualifier.variables].every((variable) => isVisible(variable, place));
  return named && !type.flawed && declarationsAreNamed(type, place) && !printType(type, place).includes(SHADOW_MARK);
}

export function writeQualified(value: Qualified, place: Place): string | undefined {
  return isWritable(value, place) ? printQualified(value, place) : undefined;
}

export function writeType(type: Type, place: Place): string | undefined {
  return isWritable({ type, qualifier: EMPTY }, place) ? printType(type, place) : undefined;
}

/** The least qualifier that covers `qualifier` with the names of `place`. It has ◆ for what they cannot cover. */
export function nameable(qualifier: Qualifier, place: Place): Qualifier {
  const kept: Variable[] = [];
  let { fresh } = qualifier;
  const pending = new Set(qualifier.variables);
  for (const variable of pending) {
    if (reachesNothing(variable)) continue;
    if (isVisible(variable, place)) kept.push(variable);
    else {
      fresh ||= variable.qualifier.fresh;
      for (const held of variable.qualifier.variables) if (held.role !== "self") pending.add(held);
    }
  }
  return qualifierOf(kept, fresh);
}

/** `stem`, or `stem` with a number, so that it is not yet taken. */
export function unusedName(stems: readonly string[], isTaken: (name: string) => boolean): string {
  let name = stems.find((stem) => !isTaken(stem));
  for (let number = 2; !name || isTaken(name); number++) name = `${stems[0]}${number}`;
  return name;
}
