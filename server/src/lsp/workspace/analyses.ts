/** The one project of all files, open or not, kept in step with the client's texts and with the file system. */
import { STANDARD_MODULES, type Document } from "../../analysis/document";
import { Project, type Located } from "../../analysis/project";
import { STANDARD_PREFIX } from "../../analysis/standard-modules";
import { Catalog } from "../../features/imports/catalog";
import type { ChangedRange } from "../../syntax/text-change";
import { Checking } from "./checking";
import type { ChunkedText } from "./chunked-text";
import { FileCache } from "./file-cache";
import { normalUri } from "../file-systems/file-system";
import { ProjectHost } from "./project-host";
import type { Session } from "../session";
import type { Steps } from "../steps";

export interface OpenText {
  readonly uri: string;
  readonly lines: ChunkedText;
  /** All that has changed since this was last called. */
  takeChanges(): ChangedRange | undefined;
}

export class Analyses {
  readonly cache: FileCache;
  readonly project: Project;
  readonly host: ProjectHost;
  readonly checking: Checking;
  readonly catalog = new Catalog();
  /** In the order of their opening. A text has no analysis until one is needed. */
  private readonly documents = new Map<OpenText, Document | undefined>();
  private openById = new Map<string, OpenText>();
  private readonly edited = new Set<OpenText>();
  private readonly changedUris = new Set<string>();

  /** `onLateFile` is called when problems may have changed although the client has said nothing. */
  constructor(
    private readonly session: Session,
    onLateFile: () => void,
  ) {
    this.cache = new FileCache(session.files);
    this.host = new ProjectHost(this.cache, {
      isOpen: (id) => this.openById.has(id),
      located: (file) => this.forgetIfMoved(file.id),
      cameLate: () => {
        this.project.refresh([]);
        this.checking.noteChange();
        onLateFile();
      },
    });
    this.project = new Project(this.host, { onInternalError: session.logFailure });
    this.checking = new Checking(this.project, this.host);
  }

  open(text: OpenText): void {
    this.documents.set(text, undefined);
    this.noteFileChange(text.uri);
  }

  close(text: OpenText): void {
    this.documents.delete(text);
    this.edited.delete(text);
    this.noteFileChange(text.uri);
  }

  noteEdit(text: OpenText): void {
    this.edited.add(text);
    const document = this.documents.get(text);
    // All programs share the analysis of a standard module, so a text that departs from it gets one of its own.
    if (document?.file?.isStandard) this.noteFileChange(text.uri);
    else this.checking.noteChange(document);
  }

  /** A file or a folder was made, changed, renamed or deleted. */
  noteFileChange(uri: string): void {
    this.changedUris.add(normalUri(uri));
    this.checking.noteChange();
  }

  /** The analysis of an open text, as it is now. It does its work on demand. */
  documentOf(text: OpenText): Document | undefined {
    this.catchUp();
    return this.documents.get(text);
  }

  /** The text that stands for a file. */
  openAs(id: string): OpenText | undefined {
    return this.openById.get(id);
  }

  openTexts(): OpenText[] {
    return [...this.documents.keys()];
  }

  /** The analysis of the file at `uri`, open or not, checked. Nothing, if it cannot be read. */
  checkedAt(uri: string): Steps<Document | undefined> {
    return this.checking.through(() => this.load(uri));
  }

  /** Drops what is known of the files that are neither open nor among `ids`. */
  keepOnly(ids: ReadonlySet<string>): void {
    const { project } = this;
    for (const id of project.ids()) if (!ids.has(id) && !this.openById.has(id)) project.forget(id);
    this.cache.keepOnly(ids);
    this.catalog.keepOnly((document) => project.get(document.file?.id ?? "") === document);
  }

  /** Passes on to the project what has been noted. Changes wait for this, so that a burst of them costs as one. */
  catchUp(): void {
    if (this.changedUris.size > 0) {
      this.cache.expire(this.changedUris);
      this.changedUris.clear();
      this.assignFiles();
      this.project.refresh();
    }
    for (const text of this.edited) {
      const change = text.takeChanges();
      if (change) this.documents.get(text)?.edit(text.lines, change);
    }
    this.edited.clear();
  }

  private load(path: string): Document | Promise<unknown> | undefined {
    this.catchUp();
    const id = this.cache.idOf(path);
    const contents = this.openById.has(id) ? undefined : this.cache.read(path);
    if (contents instanceof Promise) return contents;
    this.forgetIfMoved(id);
    const document = this.project.load({ id, path });
    return "reason" in document ? undefined : document;
  }

  /** Settles which file each open text stands for. Of two texts of one file, importers see the first. */
  private assignFiles(): void {
    const before = this.openById;
    const assigned = new Map<string, OpenText>();
    for (const text of this.documents.keys()) {
      const standard = this.standardModuleIn(text);
      if (standard) {
        text.takeChanges();
        this.documents.set(text, standard);
        continue;
      }
      const id = this.cache.idOf(text.uri);
      assigned.set(assigned.has(id) ? `\0${text.uri}` : id, text);
    }
    this.openById = assigned;
    for (const [id, text] of before) if (assigned.get(id) !== text) this.project.close(id);
    for (const [id, text] of assigned) {
      this.forgetIfMoved(id);
      if (before.get(id) === text && this.project.get(id)) continue;
      text.takeChanges();
      this.documents.set(text, this.project.open({ id, path: text.uri }, text.lines.slice(0, text.lines.length)));
    }
  }

  private standardModuleIn({ uri, lines }: OpenText): Document | undefined {
    const [folder, normal] = [`${normalUri(this.session.standardUri)}/`, normalUri(uri)];
    const module = normal.startsWith(folder)
      ? STANDARD_MODULES.get(STANDARD_PREFIX + normal.slice(folder.length))
      : undefined;
    return module && module.text === lines.slice(0, lines.length) ? module : undefined;
  }

  /** An analysis keeps the path by which it was first reached, which may have been a link that is gone. */
  private forgetIfMoved(id: string): void {
    const known: Located | undefined = this.project.get(id)?.file;
    if (known && !id.startsWith("\0") && this.cache.idOf(known.path) !== id) this.project.forget(id);
  }
}
