/** `rt fmt` and `rt annotate`: the commands that give a program back, in the encoding that it came in. */
import { programOf } from "../analysis/program";
import { diagnosticsOf } from "../explain/diagnostics";
import { annotate } from "../features/elaboration/elaborate";
import { formatting } from "../features/formatting/format";
import { applyEdits } from "../features/rewriting/edits";
import { reasonForTransfer } from "../files/descriptors";
import { encode } from "../files/encoding";
import { DamagedFileError, replaceContents } from "../files/replace";
import { renderDiagnostics, renderErrors } from "./check";
import { complain, write } from "./output";
import { printable, Renderer } from "./render";
import { EXIT } from "./status";
import { analyse, displayName, forEachInput, openInput, readInput, STANDARD_INPUT, type Input } from "./terminal";

export function formatFiles(paths: readonly string[], checkOnly: boolean): number {
  return forEachInput(paths, (input) => {
    const document = analyse(input.text);
    const { edits, skipped } = formatting(document);
    const formatted = applyEdits(input.text, edits);
    const changed = formatted !== input.text;
    const unparsed = !document.parses();
    if (unparsed) {
      const errors = diagnosticsOf(document).filter(({ code }) => code === "syntax" || code === "limit");
      write("stderr", renderDiagnostics(input, errors, "stderr"));
      complain(`${displayName(input)}: what does not parse is left as it is`);
    }
    complainAt(input, skipped, "this statement is left as it is, as formatting would change its meaning");
    if (checkOnly && changed) write("stdout", `${printable(displayName(input))} is not formatted\n`);
    else if (!checkOnly && input.path === STANDARD_INPUT) write("stdout", encode(formatted, input.encoding));
    else if (changed && !save(input, formatted)) return EXIT.wrongCall;
    return unparsed || skipped.length > 0 || (checkOnly && changed) ? EXIT.programErrors : EXIT.fine;
  });
}

function save({ path, encoding }: Input, text: string): boolean {
  try {
    replaceContents(path, encode(text, encoding));
    return true;
  } catch (error) {
    complain(
      `${path}: ${error instanceof DamagedFileError ? error.message : `${reasonForTransfer(error)}; the file is unchanged`}`,
    );
    return false;
  }
}

export function annotateFile(path: string): number {
  const input = readInput(path);
  if (!input) return EXIT.wrongCall;
  const document = openInput(input);
  const errors = renderErrors(programOf(document), "stderr");
  const { edits, renamed, unwritable, disturbing } = annotate(document);
  write("stdout", encode(applyEdits(input.text, edits), input.encoding));
  write("stderr", errors);
  for (const { offset, from, to } of renamed)
    complainAt(input, [offset], `\`${from}\` is renamed to \`${to}\`, so that an annotation can name what it needs`);
  complainAt(input, unwritable, "this annotation stays inferred, as it needs something that has no name here");
  complainAt(input, disturbing, "this annotation stays inferred, as writing it would regroup the lines below");
  return errors ? EXIT.programErrors : EXIT.fine;
}

function complainAt(input: Input, offsets: readonly number[], message: string): void {
  const renderer = new Renderer(displayName(input), input.text, false);
  for (const offset of offsets) complain(`${renderer.locate(offset)}: ${message}`);
}
