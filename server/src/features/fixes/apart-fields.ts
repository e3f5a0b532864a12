/** The fix for two fields of one data value that collide: mark the later ◆, and take both out with one pattern. */
import { currentSite } from "../../analysis/item";
import { collidingFields, collisionOf, fieldsRead } from "../../explain/separation/colliding-parts";
import type { Overlap } from "../../explain/separation/conflict";
import type { Step } from "../../explain/parts";
import { sidesOf } from "../../explain/separation/separation";
import type { Side } from "../../explain/separation/shared-uses";
import { fieldWords, Wording } from "../../explain/wording";
import { descendantsOf } from "../../syntax/walk";
import type { Constructor } from "../../types/model";
import { nameAt } from "../../types/naming";
import { replacement, type Edit } from "../rewriting/edits";
import type { Fix, Situation } from "./candidate";
import { bindBefore, freeName } from "./placement";
import { setQualifier, slotsIn } from "./qualifier-edits";

export function separateFields(situation: Situation, overlap: Overlap): Fix[] {
  const wording = new Wording(situation.inspection, situation.problem.scope);
  const sides = sidesOf(wording, overlap);
  const collision = collisionOf(situation.inspection, sides);
  const [constructor, , later = 0] = (collision && collidingFields(collision)) ?? [];
  if (!collision || !constructor) return [];
  const isMarked = constructor.fields[later]?.isMarked;
  const isOnePattern = collision.steps[0].by === collision.steps[1].by;
  const marking = isMarked ? [] : markField(situation, constructor, later);
  const binding = isOnePattern ? [] : bindFields(situation, overlap, sides, constructor);
  if (!marking || !binding) return [];
  const mark = `Mark ${fieldWords(constructor, later)} as apart (◆)`;
  const bind = "the fields out with one pattern first";
  const title = isOnePattern ? mark : isMarked ? `Take ${bind}` : `${mark}, and take ${bind}`;
  const one = { title, edits: [...marking, ...binding] };
  // A side may use several fields, and only one collision is reported.
  const unmarked = constructor.fields.flatMap(({ isMarked: has, qualifier, type }, index) =>
    index > 0 && !has && !qualifier && !type.plain ? [index] : [],
  );
  const markings = unmarked.flatMap((index) => markField(situation, constructor, index) ?? []);
  if (!isOnePattern || markings.length < 2) return [one];
  return [one, { title: `Mark ${fieldWords(constructor, ...unmarked)} as apart (◆)`, edits: markings }];
}

function markField({ inspection: from }: Situation, constructor: Constructor, index: number): Edit[] | undefined {
  const site = currentSite(constructor.site);
  const isOwn = !site.home.inPrelude && site.home.file === from.item.home.file;
  const inspection = isOwn ? from.document.inspectSite(site) : undefined;
  const syntax = (inspection ? descendantsOf(inspection.item.statement) : [])
    .flatMap((node) => (node.kind === "data" ? node.constructors : []))
    .find(({ name }) => name === site)?.fields[index]?.type;
  const [slot] = inspection && syntax ? slotsIn({ inspection, syntax }) : [];
  return slot && [setQualifier(slot, "◆")];
}

/** Reading a field has no effect, so `value.left` and `value.right` can be read before the call. */
function bindFields(
  situation: Situation,
  overlap: Overlap,
  sides: readonly Side[],
  constructor: Constructor,
): Edit[] | undefined {
  const { inspection, problem } = situation;
  const reads = sides.map(({ node, route: [whole, further] }) =>
    whole && !further ? fieldsRead(inspection, node, whole) : [],
  );
  const name = constructor.variable && nameAt(constructor.variable, inspection.place(problem.scope));
  const [first] = reads.flat();
  if (!first || !name || reads.some((each) => each.length === 0)) return undefined;
  const names = constructor.fields.map(() => "_");
  const uses = reads.flat().flatMap(({ steps }) => {
    const step = steps[0] as Step;
    if (step.kind !== "data") return [];
    const stem = constructor.fields[step.index]?.label?.text ?? "field";
    names[step.index] = freeName(situation, stem);
    return replacement(inspection.item.absolute(step.by), names[step.index] as string);
  });
  const binding = `let ${name}(${names.join(", ")}) = ${inspection.source(first.whole)}`;
  return [bindBefore(situation, overlap.application.call, [binding], uses)];
}
