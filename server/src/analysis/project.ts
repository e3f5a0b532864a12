/** The files of a program, or of many. It asks a host for their texts, and does no I/O itself. */
import type { Import, SourceFile } from "../syntax/tree";
import { Components } from "./components";
import { Document, type DocumentOptions } from "./document";
import { Exports } from "./exports";
import type { Neighbours } from "./imports";
import { STANDARD_PREFIX } from "./standard-modules";

/** A file as the host knows it. Two paths of one file have one `id`. */
export interface Located {
  readonly id: string;
  readonly path: string;
}

/** Why the host cannot give a file, in a few words. */
export interface Unavailable {
  readonly reason: string;
}

export interface SourceHost {
  /** The regular file at `relative`, which ends in `.rt` and has `/` between its parts, as seen from `importer`. */
  locate(importer: Located, relative: string): Located | Unavailable;
  read(file: Located): string | Unavailable;
}

interface Member extends Located {
  readonly document: Document;
  /** Where each of its import paths leads. */
  readonly targets: Map<string, Member | Unavailable>;
  /** An open text wins over the host's. */
  isOpen: boolean;
  isOutdated: boolean;
  isImported: boolean;
  edits: number;
}

const CYCLE = "these files import one another";
const NOT_RELATIVE: Unavailable = { reason: "a path is relative to this file, as `./stack` is" };

export class Project {
  /** Changes whenever something has that may concern an importer. */
  revision = 0;
  private readonly members = new Map<string, Member>();
  private cycles: { readonly revision: number; readonly components: Components<Member> } | undefined;

  constructor(
    private readonly host: SourceHost,
    private readonly options: Pick<DocumentOptions, "onInternalError"> = {},
  ) {}

  /** The analysis of a file whose text the caller gives, now and through `update` or `edit`, until it is closed. */
  open(file: Located, text: string): Document {
    const member = this.members.get(file.id) ?? this.add(file);
    member.isOpen = true;
    member.isOutdated = false;
    member.document.update(text);
    return member.document;
  }

  /** The file has the host's text again once it is refreshed. If no other file has imported it, it is forgotten. */
  close(id: string): void {
    const member = this.members.get(id);
    if (!member) return;
    member.isOpen = false;
    if (!member.isImported) this.members.delete(id);
  }

  /** Files have been made, removed or renamed, or those with `changed` ids have been written. Nothing is read until it is needed. */
  refresh(changed: Iterable<string> = this.members.keys()): void {
    for (const id of changed) {
      const member = this.members.get(id);
      if (member) member.isOutdated = true;
    }
    for (const member of this.members.values()) member.targets.clear();
    this.revision++;
  }

  /** The analysis of a file that is open or has been imported. */
  get(id: string): Document | undefined {
    return this.members.get(id)?.document;
  }

  /** The analysis of a file, with the host's text unless it is open. */
  load(file: Located): Document | Unavailable {
    const member = this.memberAt(file);
    return "reason" in member ? member : member.document;
  }

  /** The file that an import of `importer` leads to, which need not be checked yet. */
  importedAt(importer: Document, path: string): Document | undefined {
    const member = this.members.get(importer.file?.id ?? "");
    const target = member && this.targetOf(member, path);
    return target && "document" in target ? target.document : undefined;
  }

  ids(): string[] {
    return [...this.members.keys()];
  }

  /** Drops the analysis of a file that nothing has imported since the last `refresh`, or imports any longer. */
  forget(id: string): void {
    this.members.delete(id);
  }

  private add({ id, path }: Located): Member {
    const name = path.replace(/^.*[/\\]|\.rt$/gis, "");
    const file: SourceFile = { id, path, name, isStandard: false, text: () => document.text };
    const neighbours: Neighbours = {
      revision: () => this.revision - member.edits,
      noteEdit: () => {
        if (!member.isImported) return;
        this.revision++;
        member.edits++;
      },
      resolve: (written) => this.resolve(member, written),
    };
    const document = new Document("", { ...this.options, file, neighbours });
    const member: Member = {
      id,
      path,
      document,
      targets: new Map(),
      isOpen: false,
      isOutdated: true,
      isImported: false,
      edits: 0,
    };
    this.members.set(id, member);
    return member;
  }

  private resolve(importer: Member, path: string): Exports | string {
    const target = this.targetOf(importer, path);
    if ("reason" in target) return `cannot import ${JSON.stringify(path)}: ${target.reason}`;
    if (target.document.isTooLong) return `cannot import ${JSON.stringify(path)}: the file is too long`;
    if (target === importer) return "a file cannot import itself";
    if (this.cycles?.revision !== this.revision)
      this.cycles = { revision: this.revision, components: new Components((member) => this.importsOf(member)) };
    const { components } = this.cycles;
    // Each file is checked after those that it imports, so a long chain costs no stack.
    for (const component of components.from(target))
      if (!component.includes(importer)) for (const { document } of component) document.finish();
    if (!components.areTogether(importer, target)) return target.document.exports;
    const names = components.route(target, importer).map(({ document }) => document.file?.name);
    const cycle = [
      importer.document.file?.name,
      ...(names.length > 8 ? [...names.slice(0, 4), "…", ...names.slice(-2)] : names),
    ];
    return `${CYCLE}: ${cycle.join(" → ")}\nmove what they both need into a file of its own`;
  }

  private importsOf(member: Member): Member[] {
    return member.document.importItems().flatMap((item) => {
      const target = this.targetOf(member, (item.importStatement as Import).path);
      return "document" in target ? [target] : [];
    });
  }

  private targetOf(importer: Member, path: string): Member | Unavailable {
    const known = importer.targets.get(path);
    if (known && ("reason" in known || this.members.get(known.id) === known)) return known;
    const relative = fileNameIn(path);
    const located = relative === undefined ? NOT_RELATIVE : this.host.locate(importer, relative);
    const target = "reason" in located ? located : this.memberAt(located);
    if ("document" in target) target.isImported = true;
    importer.targets.set(path, target);
    return target;
  }

  private memberAt(located: Located): Member | Unavailable {
    const known = this.members.get(located.id);
    if (known && (known.isOpen || !known.isOutdated)) return known;
    const text = this.host.read(located);
    if (typeof text === "object") return text;
    const member = known ?? this.add(located);
    member.isOutdated = false;
    // Either the file is new, or `refresh` has already told its importers.
    const { revision } = this;
    const { edits } = member;
    member.document.update(text);
    this.revision = revision;
    member.edits = edits;
    return member;
  }
}

/** If so, the files of that cycle do not see what the document exports. */
export function isInCycle(document: Document): boolean {
  return document
    .finish()
    .importItems()
    .some(({ imported }) => typeof imported === "string" && imported.startsWith(CYCLE));
}

/** What a host is asked for, given the path in an import. A standard module and an absolute path name no file. */
export function fileNameIn(path: string): string | undefined {
  if (path.startsWith(STANDARD_PREFIX) || /^([/\\]|[a-z][\w+.-]*:)/i.test(path)) return undefined;
  return /\.rt$/i.test(path) ? path : `${path}.rt`;
}
