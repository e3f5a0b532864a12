/** Gives a file new contents, or leaves it whole. Its links, mode and owner stay. */
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { codeOf, readAll, reasonForTransfer, writeAll } from "./descriptors";

/** A write failed and could not be undone. Any other error leaves the file as it was. */
export class DamagedFileError extends Error {
  constructor(cause: unknown, backup: string) {
    super(`${reasonForTransfer(cause)}; the file may be damaged, and its old text is kept in ${backup}`, { cause });
  }
}

/** The folder takes no new file, the owner cannot be given to one, or the file is a mount point. */
const OBSTACLES_TO_RENAMING: ReadonlySet<string | undefined> = new Set(
  "EACCES EPERM EROFS EINVAL ENOTSUP ENOSYS EBUSY EXDEV".split(" "),
);

export function replaceContents(path: string, bytes: Buffer): void {
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new Error("only an ordinary file can be rewritten");
  const target = fs.realpathSync(path);
  // A rename would get round the file's being read-only.
  fs.accessSync(target, fs.constants.W_OK);
  try {
    // It would also part the file from its other hard links.
    if (stats.nlink <= 1) return replaceByRenaming(target, bytes, stats);
  } catch (error) {
    if (!OBSTACLES_TO_RENAMING.has(codeOf(error))) throw error;
  }
  withOpen(target, "r+", (descriptor) => overwrite(descriptor, bytes, dirname(target)));
}

function replaceByRenaming(path: string, bytes: Buffer, { uid, gid, mode }: fs.Stats): void {
  const draft = writeSpare(dirname(path), bytes);
  try {
    const made = fs.statSync(draft);
    if (made.uid !== uid || made.gid !== gid) fs.chownSync(draft, uid, gid);
    if (made.mode !== mode) fs.chmodSync(draft, mode);
    fs.renameSync(draft, path);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** This takes several steps, so the old text stays on disk until the last is done. */
function overwrite(descriptor: number, bytes: Buffer, folder: string): void {
  const old = readAll(descriptor, 0);
  const backup = writeBackup(folder, old);
  const put = (contents: Buffer): void => {
    writeAll(descriptor, contents, 0);
    fs.ftruncateSync(descriptor, contents.length);
    fs.fsyncSync(descriptor);
  };
  try {
    // Growing first finds a want of room before any old byte is touched.
    writeAll(descriptor, bytes.subarray(old.length), old.length);
    put(bytes);
  } catch (error) {
    try {
      fs.ftruncateSync(descriptor, old.length);
      if (!readAll(descriptor, 0).equals(old)) put(old);
    } catch {
      throw new DamagedFileError(error, backup);
    }
    fs.rmSync(backup, { force: true });
    throw error;
  }
  fs.rmSync(backup, { force: true });
}

function writeBackup(folder: string, bytes: Buffer): string {
  try {
    return writeSpare(folder, bytes);
  } catch (error) {
    if (!OBSTACLES_TO_RENAMING.has(codeOf(error))) throw error;
    return writeSpare(tmpdir(), bytes);
  }
}

/** Makes a private file that holds all of `bytes`, and gives its path; or leaves nothing behind. */
function writeSpare(folder: string, bytes: Buffer): string {
  const path = join(folder, `.rt-${crypto.randomUUID()}.tmp`);
  try {
    withOpen(path, "wx", (descriptor) => {
      writeAll(descriptor, bytes);
      // Some file systems own up to being full only now.
      fs.fsyncSync(descriptor);
    });
    return path;
  } catch (error) {
    if (fs.existsSync(path)) fs.rmSync(path);
    throw error;
  }
}

function withOpen(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, 0o600);
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
