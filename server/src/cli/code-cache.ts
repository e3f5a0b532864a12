/** The file that holds one command's bytecode. Whatever is wrong with it, the command only starts more slowly. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";

/** The commands that are over so soon that their start counts. */
const CACHED = ["check", "run", "fmt"];

export class CodeCache {
  private constructor(
    private readonly path: string,
    /** V8 itself compares only the length of the source. */
    private readonly header: Buffer,
  ) {}

  static for(command: string | undefined, build: string): CodeCache | undefined {
    const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, NODE_DISABLE_COMPILE_CACHE } = process.env;
    const folder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, ".cache"));
    if (!command || !CACHED.includes(command) || !folder || !isAbsolute(folder) || NODE_DISABLE_COMPILE_CACHE)
      return undefined;
    // V8 wants its data aligned.
    const header = Buffer.from(`${build} ${process.version} ${process.arch}`.padEnd(128));
    return new CodeCache(join(folder, "rt", `${command}.v8`), header);
  }

  read(): Buffer | undefined {
    try {
      // Under `sudo`, the file may be another user's, and it is code.
      if (process.getuid && statSync(this.path).uid !== process.getuid()) return undefined;
      const bytes = readFileSync(this.path);
      const { length } = this.header;
      const middle = (bytes.length + length) / 2;
      const data = bytes.subarray(length, middle);
      return bytes.subarray(0, length).equals(this.header) && data.equals(bytes.subarray(middle)) ? data : undefined;
    } catch {
      return undefined;
    }
  }

  /** V8 would run damaged data. It is stored twice, since comparing takes less time than loading a hash function. */
  write(data: Buffer): void {
    const spare = `${this.path}.${process.pid}`;
    try {
      // Not `recursive`: that would make a home folder that is missing, and never returns under `/proc`.
      const own = dirname(this.path);
      for (const folder of [dirname(own), own]) if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 });
      try {
        writeFileSync(spare, Buffer.concat([this.header, data, data]), { mode: 0o600, flag: "wx" });
        renameSync(spare, this.path);
      } finally {
        rmSync(spare, { force: true });
      }
    } catch {
      // The next run tries again.
    }
  }
}
