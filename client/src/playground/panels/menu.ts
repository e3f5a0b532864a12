/** All that can be opened: the user's work, the examples, the lessons, and the paper's table. */
import { pages } from "rt:content";
import { button, element, labelled, part, withCode, type Child } from "../dom";
import type { Catalog, TableRow } from "../programs/catalog";
import type { Draft, Drafts } from "../programs/drafts";
import { sectionsOf, TUTORIAL } from "../programs/manual";
import { ofOneFile, type Program } from "../programs/program";

export interface MenuActions {
  open(program: Program): void;
  showLesson(index: number): void;
}

export class Menu {
  private readonly dialog = part<HTMLDialogElement>("menu");

  constructor(
    private readonly catalog: Catalog,
    private readonly drafts: Drafts,
    private readonly actions: MenuActions,
  ) {
    part("open").onclick = () => this.show();
  }

  show(): void {
    this.draw();
    this.dialog.showModal();
  }

  private draw(): void {
    const { tour, examples, table } = this.catalog;
    const empty = { program: ofOneFile("New program", ""), summary: "Start from an empty page." };
    const work = this.drafts.all().map((draft) => this.draftCard(draft));
    const cards = [tour, ...examples, empty].map(({ program, summary }) => this.card(program, ...withCode(summary)));
    const lessons = sectionsOf(pages[TUTORIAL] ?? "").map(({ title }, index) =>
      element(
        "li",
        "",
        this.choice("link", () => this.actions.showLesson(index), title),
      ),
    );
    part("menu-body").replaceChildren(
      ...(work.length > 0 ? [group("Your work", element("div", "cards", ...work))] : []),
      group("Examples", element("div", "cards", ...cards)),
      group("Lessons", element("ol", "lessons", ...lessons)),
      group("The paper's table", element("table", "rows", ...table.map((row) => this.tableRow(row)))),
    );
  }

  private choice(className: string, choose: () => void, ...content: Child[]): HTMLElement {
    return button(className, () => (this.dialog.close(), choose()), ...content);
  }

  private card(program: Program, ...summary: Child[]): HTMLElement {
    const content = [element("strong", "", program.title), element("span", "quiet", ...summary)];
    return this.choice("card", () => this.actions.open(program), ...content);
  }

  private draftCard(draft: Draft): HTMLElement {
    const { program, edited } = draft;
    const when = new Date(edited).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const lastLine = program.files[0]?.[1].trimEnd().split("\n").at(-1)?.slice(0, 80) ?? "";
    const remove = (): void => {
      if (!confirm(`Delete your work on “${program.title}”, of ${when}?`)) return;
      this.drafts.remove(draft);
      this.draw();
      this.dialog.querySelector<HTMLElement>(".card")?.focus();
    };
    const card = this.card(program, `Edited ${when}`, element("span", "excerpt", lastLine));
    return element("div", "draft", card, labelled(`Delete ${program.title}`, button("close", remove, "×")));
  }

  private tableRow({ name, summary, versions }: TableRow): HTMLElement {
    const cells = ["native", "encoded"].map((version) => {
      const program = versions.get(version);
      const open =
        program &&
        labelled(
          program.title,
          this.choice("link", () => this.actions.open(program), version),
        );
      return element("td", "", open ?? "");
    });
    return element("tr", "", element("th", "", name), element("td", "quiet", ...withCode(summary)), ...cells);
  }
}

const group = (title: string, content: HTMLElement): HTMLElement =>
  element("section", "", element("h3", "", title), content);
