/** What `std/string` does. */
import { none, some } from "../data";
import { asInt, asList, asString } from "../expect";
import { withinMemory } from "../operators";
import { RunFailure, type Site } from "../failure";
import { intOf, ListValue, Native, type Value } from "../values";
import { CodePointCache, compareCodePoints } from "./code-points";

const asIndex = (value: Value, site: Site): number => Number(asInt(value, site));

const ofText = (compute: (text: string) => Value): Native =>
  new Native(1, (site, text) => withinMemory(site, () => compute(asString(text, site))));

export function stringNatives(): Map<string, Native> {
  const counts = new CodePointCache();

  function slice(site: Site, textValue: Value, from: Value, until: Value): string {
    const text = asString(textValue, site);
    const points = counts.of(text);
    return text.slice(points.offsetOf(asIndex(from, site)), points.offsetOf(asIndex(until, site)));
  }

  function indexFrom(site: Site, textValue: Value, part: Value, from: Value): Value {
    const text = asString(textValue, site);
    const points = counts.of(text);
    const start = asIndex(from, site);
    const offset = text.indexOf(asString(part, site), points.offsetOf(start));
    return offset < 0 || start > points.length ? none : some(points.indexAt(offset));
  }

  function codeAt(site: Site, textValue: Value, indexValue: Value): Value {
    const text = asString(textValue, site);
    const points = counts.of(text);
    const index = asInt(indexValue, site);
    if (index >= 0 && index < points.length) return text.codePointAt(points.offsetOf(Number(index)));
    throw new RunFailure("error", `the index ${index} is out of range for a text of length ${points.length}`, site);
  }

  return new Map([
    ["length", new Native(1, (site, text) => counts.of(asString(text, site)).length)],
    ["slice", new Native(3, slice)],
    ["split", new Native(2, split)],
    ["join", new Native(2, join)],
    ["toInt", ofText((text) => (/^[+-]?\d+$/.test(text) ? some(intOf(BigInt(text))) : none))],
    ["compare", new Native(2, (site, left, right) => compareCodePoints(asString(left, site), asString(right, site)))],
    ["trim", ofText((text) => text.trim())],
    ["toUpper", ofText((text) => text.toUpperCase())],
    ["toLower", ofText((text) => text.toLowerCase())],
    ["indexFrom", new Native(3, indexFrom)],
    ["codeAt", new Native(2, codeAt)],
    ["fromCode", new Native(1, fromCode)],
  ]);
}

function split(site: Site, textValue: Value, separatorValue: Value): Value {
  const [text, separator] = [asString(textValue, site), asString(separatorValue, site)];
  return withinMemory(site, () => ListValue.from(separator === "" ? [...text] : text.split(separator)));
}

function join(site: Site, parts: Value, separator: Value): string {
  const texts = Array.from(asList(parts, site), (part) => asString(part, site));
  return withinMemory(site, () => texts.join(asString(separator, site)));
}

function fromCode(site: Site, codeValue: Value): string {
  const code = asInt(codeValue, site);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  if (code < 0 || code > 0x10ffff || isSurrogate)
    throw new RunFailure("error", `no character has the code ${code}`, site);
  return String.fromCodePoint(Number(code));
}
