/** The user's work. The first edit of whatever was opened makes a new draft, so opening something destroys nothing. */
import { asProgram, type Program } from "./program";
import type { Shelf } from "./shelf";

export interface Draft {
  readonly key: string;
  readonly program: Program;
  readonly edited: number;
}

const DRAFT = "draft:";

export class Drafts {
  /** The open draft, as this tab last read or wrote it. */
  private open: Draft | undefined;

  /** All tabs share `lasting`; `ofTab` has what this one shows. */
  constructor(
    private readonly lasting: Shelf,
    private readonly ofTab: Shelf,
  ) {}

  /** The latest first. */
  all(): Draft[] {
    const keys = this.lasting.keys().filter((key) => key.startsWith(DRAFT));
    return keys.flatMap((key) => this.read(key) ?? []).toSorted((left, right) => right.edited - left.edited);
  }

  /** What this tab showed before a reload, or in a new tab the latest work. */
  resume(): Program | undefined {
    const shown = this.ofTab.get("shown");
    const program = typeof shown === "string" ? this.read(shown)?.program : asProgram(shown);
    return program ?? this.all()[0]?.program;
  }

  /** A program that is the same as a draft goes on as that draft. */
  opened(program: Program): void {
    this.open = this.all().find((draft) => isSame(draft.program, program));
    this.ofTab.set("shown", this.open?.key ?? program);
  }

  /** Says whether the work will outlast the page. */
  edited(program: Program): boolean {
    // If another tab has changed the draft meanwhile, each keeps its own.
    const isOurs = this.open && isSame(this.read(this.open.key)?.program, this.open.program);
    const key = (isOurs && this.open?.key) || DRAFT + crypto.getRandomValues(new Uint32Array(2)).join("-");
    this.open = { key, program, edited: Date.now() };
    this.ofTab.set("shown", key);
    return this.lasting.set(key, { program, edited: this.open.edited });
  }

  remove({ key }: Draft): void {
    this.lasting.remove(key);
  }

  private read(key: string): Draft | undefined {
    const stored = (this.lasting.get(key) ?? {}) as { program?: unknown; edited?: unknown };
    const program = asProgram(stored.program);
    return program && { key, program, edited: Number(stored.edited) || 0 };
  }
}

const isSame = (left: Program | undefined, right: Program): boolean => JSON.stringify(left) === JSON.stringify(right);
