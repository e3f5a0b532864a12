/** The lessons, and the pages of the manual that they lead to, beside the editor. */
import { pages } from "rt:content";
import { button, element, part, type Child } from "../dom";
import { renderMarkdown } from "../markdown";
import { sectionsOf, titleOf, TUTORIAL } from "../programs/manual";
import { ofOneFile, type Program } from "../programs/program";
import type { Shelf } from "../programs/shelf";

export interface ReaderActions {
  open(program: Program): void;
  showExamples(): void;
}

export class Reader {
  private lesson = 0;

  constructor(
    private readonly ofTab: Shelf,
    private readonly actions: ReaderActions,
  ) {
    part("tutorial").onclick = () => (this.isAtLessons ? this.close() : this.show(TUTORIAL, this.lesson));
    part("close-reader").onclick = () => this.close();
    const { page, index } = (ofTab.get("reading") ?? {}) as { page?: string; index?: number };
    if (page) this.draw(page, Number(index));
  }

  /** A section is given by its number or its anchor. */
  show(page: string, section: number | string): void {
    const index =
      typeof section === "number"
        ? section
        : sectionsOf(pages[page] ?? "").findIndex(({ anchors }) => anchors.includes(section));
    this.draw(page, Math.max(0, index));
    part("lesson").focus({ preventScroll: true });
    part("reader").scrollIntoView({ block: "nearest" });
  }

  private get isAtLessons(): boolean {
    return part("tutorial").ariaExpanded === "true";
  }

  private close(): void {
    part("reader").hidden = true;
    part("tutorial").ariaExpanded = "false";
    part("tutorial").focus();
    this.ofTab.remove("reading");
    window.dispatchEvent(new Event("resize"));
  }

  private draw(page: string, index: number): void {
    const text = pages[page] ?? "";
    const sections = sectionsOf(text);
    const section = sections[index];
    if (!section?.markdown) return;
    if (page === TUTORIAL) this.lesson = index;
    this.ofTab.set("reading", { page, index });
    part("reader").hidden = false;
    part("tutorial").ariaExpanded = String(page === TUTORIAL);
    part("reader-title").textContent = titleOf(text);
    part("reader-progress").textContent = `${index + 1} of ${sections.length}`;

    const content = renderMarkdown(section.markdown, {
      link: (target, label) => this.link(page, target, label),
      example: (block, code) => {
        const open = (): void => this.actions.open(ofOneFile(section.title || titleOf(text), code));
        return element("div", "example", block, button("link", open, "Open in the editor"));
      },
    });
    const step = (by: number, className: string, arrow: (title: string) => string): HTMLElement[] => {
      const other = sections[index + by];
      return other ? [button(className, () => this.show(page, index + by), arrow(other.title))] : [];
    };
    const steps = [...step(-1, "", (title) => `←\u00a0${title}`), ...step(1, "next", (title) => `${title}\u00a0→`)];
    part("lesson").replaceChildren(...content, element("div", "steps", ...steps));
    part("lesson").scrollTop = 0;
    window.dispatchEvent(new Event("resize"));
  }

  /** A link to anything that the site does not have is only its text. */
  private link(from: string, target: string, label: Child[]): Child[] {
    if (target.startsWith("https://"))
      return [Object.assign(element("a", "", ...label), { href: target, target: "_blank", rel: "noreferrer" })];
    const [path, anchor = ""] = target.split("#");
    const page = path || from;
    if (Object.hasOwn(pages, page)) return [button("link", () => this.show(page, anchor), ...label)];
    return page.startsWith("../examples") ? [button("link", this.actions.showExamples, ...label)] : label;
  }
}
