/** Fixes for an array, or its like, that was made of fresh values: an arena for them, or a view that only reads. */
import { annotationsBehind } from "../../explain/declarations";
import { freshLetBehind, readOnlyView } from "../../explain/mismatch/fresh-contents";
import type { Mismatch } from "../../explain/mismatch/shape-advice";
import { code } from "../../explain/wording";
import { descendantsOf } from "../../syntax/walk";
import { placeWith } from "../../types/naming";
import { insertion, replacement } from "../rewriting/edits";
import { writeType } from "../rewriting/writing";
import type { Candidates, Situation } from "./candidate";
import { freeName, separatorBefore } from "./placement";

export function mendFreshContents(situation: Situation, detail: Mismatch): Candidates[] {
  return [keepInArena(situation, detail), takeAsView(situation, detail)];
}

function keepInArena(situation: Situation, detail: Mismatch): Candidates {
  const made = freshLetBehind(situation.inspection, detail);
  if (!made) return [];
  const { inspection, definition } = made;
  const name = freeName(situation, "heap", inspection);
  const { type, arena } = made.inArena(name);
  const written = writeType(type, placeWith(inspection.place(inspection.typed(definition.value)?.scope), [arena]));
  const { start } = inspection.item.absolute(definition);
  const edits = [
    insertion(start, `let ${name} = arena()${separatorBefore(situation, start)}`),
    insertion(inspection.item.start + definition.name.end, `: ${written}`),
  ];
  return written ? [{ title: `Keep the contents of ${code(definition.name.text)} in an arena`, edits }] : [];
}

/** The value is often passed on, so the second try changes each type that is written alike. */
function takeAsView({ document, inspection: from, problem }: Situation, detail: Mismatch): Candidates {
  const view = readOnlyView(detail);
  const written = view && writeType(view, from.place(problem.scope));
  const [annotation] = annotationsBehind(from, detail.demand);
  if (!written || annotation?.syntax.kind !== "namedType") return [];
  const { inspection, syntax } = annotation;
  const text = inspection.source(syntax);
  const alike = document
    .finish()
    .items.flatMap((item) =>
      descendantsOf(item.statement).flatMap((node) => (node.kind === "namedType" ? [item.absolute(node)] : [])),
    )
    .filter(({ start, end }) => document.source.slice(start, end) === text);
  const one = { title: `Write ${code(written)}`, edits: [replacement(inspection.item.absolute(syntax), written)] };
  const all = { title: `${one.title} for each ${code(text)}`, edits: alike.map((span) => replacement(span, written)) };
  return alike.length > 1 ? [one, all] : [one];
}
