/** Which program is open, and how it is kept: as a draft from its first edit, and as a link when it is shared. */
import { element, labelled } from "./dom";
import type { Workbench } from "./editor/workbench";
import { dismissNotice, notify } from "./panels/notice";
import type { RunInput } from "./panels/run-input";
import type { Drafts } from "./programs/drafts";
import { fromFragment, LinkError, toFragment } from "./programs/links";
import type { Program } from "./programs/program";

const UNSAVED =
  "The browser's storage is full or turned off, so your work lasts only as long as this page. Share makes a link that keeps it.";

export class Session {
  constructor(
    private readonly workbench: Workbench,
    private readonly given: RunInput,
    private readonly drafts: Drafts,
  ) {
    const keep = (): void => {
      forgetLink();
      if (!drafts.edited(this.program)) notify("error", UNSAVED);
    };
    workbench.on(["edited"], keep);
    given.onEdit(keep);
    window.addEventListener("hashchange", () => void this.followLink());
  }

  async start(first: Program): Promise<void> {
    if (!(await this.followLink())) this.show(this.drafts.resume() ?? first);
  }

  open(program: Program): void {
    forgetLink();
    this.show(program);
    this.workbench.shown.view.focus();
    this.workbench.shown.view.dom.scrollIntoView({ block: "nearest" });
  }

  async share(): Promise<void> {
    try {
      history.replaceState(null, "", await toFragment(this.program));
    } catch (error) {
      if (error instanceof LinkError) return notify("error", error.message);
      throw error;
    }
    const link = labelled("The link", Object.assign(element("input", ""), { value: location.href, readOnly: true }));
    // A page that is not served over HTTPS has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    notify("info", isCopied ? "The link is copied." : "Copy this link.", link);
    link.onfocus = () => link.select();
    if (!isCopied) link.focus();
  }

  private get program(): Program {
    return { ...this.workbench.program, ...this.given.value };
  }

  /** Says whether a program was opened. */
  private async followLink(): Promise<boolean> {
    if (location.hash === "") return false;
    try {
      this.show(await fromFragment(location.hash));
      dismissNotice();
      return true;
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      notify("error", error.message);
      return false;
    }
  }

  private show(program: Program): void {
    this.drafts.opened(program);
    this.given.show(program);
    this.workbench.open(program);
  }
}

/** The address, and a link on show, stand for a text that is no longer the open one. */
function forgetLink(): void {
  if (location.hash === "") return;
  history.replaceState(null, "", location.pathname + location.search);
  dismissNotice();
}
