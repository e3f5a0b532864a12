/** A derivation as a tree. A step's premises are drawn when it is first opened. */
import type { Range } from "vscode-languageserver";
import type { DerivationNode } from "../../../../server/src/features/views/view-models";
import { highlightOf, stepsToOpen } from "../../shared/derivation";
import { element, type Child } from "../dom";

export type Step = DerivationNode<Range>;

/** A browser would break a line after the hyphen. */
const withWholeArrows = (text: string): Child[] =>
  text.split(/(->)/).map((piece) => (piece === "->" ? element("span", "unbroken", piece) : piece));

/** `onPoint` hears of the step that has the pointer or the focus. */
export function derivationTree(root: Step, onPoint: (step: Step | undefined) => void): HTMLElement {
  const open = stepsToOpen(root);

  const draw = (step: Step): HTMLElement => {
    const { rule, judgement, failed, premises } = step;
    const line = element(
      premises.length > 0 ? "summary" : "div",
      `step ${failed ? "failed" : (highlightOf(rule) ?? "")}`,
      element("span", "rule", failed ? `${rule} ✗` : rule),
      " ",
      element("span", "judgement", ...withWholeArrows(judgement)),
    );
    line.onmouseenter = line.onfocus = () => onPoint(step);
    line.onmouseleave = line.onblur = () => onPoint(undefined);
    if (premises.length === 0) return Object.assign(line, step.place ? { tabIndex: 0 } : {});

    const above = element("div", "premises");
    const fill = (): void => void (above.firstChild ?? above.append(...premises.map(draw)));
    if (open.has(step)) fill();
    return Object.assign(element("details", "", line, above), { open: open.has(step), ontoggle: fill });
  };
  return draw(root);
}
