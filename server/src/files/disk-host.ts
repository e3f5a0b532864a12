/** Gives the analysis the files that a program imports, from the disk. */
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative as relativePath } from "node:path";
import type { SourceHost } from "../analysis/project";
import { EncodingError } from "./encoding";
import { describeFileError, fileAt, readSource, reasonFor } from "./sources";

export const DISK_HOST: SourceHost = {
  locate(importer, relative) {
    try {
      // A file under two paths is one module, so what it imports must not depend on the path.
      const real = join(
        dirname(existsSync(importer.path) ? realpathSync.native(importer.path) : importer.path),
        relative,
      );
      const file = fileAt(real);
      if (!file) return { reason: existsSync(real) ? "it is not a regular file" : "no such file" };
      const written = join(dirname(importer.path), relative);
      return { id: file.id, path: fileAt(written)?.id === file.id ? written : relativePath(".", real) };
    } catch (error) {
      return { reason: reasonFor(error) };
    }
  },
  read({ path }) {
    try {
      return readSource(path).text;
    } catch (error) {
      return { reason: error instanceof EncodingError ? describeFileError(path, error) : reasonFor(error) };
    }
  },
};
