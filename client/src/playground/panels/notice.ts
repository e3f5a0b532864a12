/** One line under the toolbar, for what the page itself has to say. */
import { element, part, type Child } from "../dom";

export function notify(sort: "info" | "error", ...content: Child[]): void {
  part("notice").className = sort;
  part("notice-text").replaceChildren(element("span", "", ...content));
}

export function dismissNotice(): void {
  part("notice").className = "";
  part("notice-text").replaceChildren();
}
