/** A run where there is no disk: on the web, and in a virtual workspace. Its files are in memory. */
import * as vscode from "vscode";
import { LAST_WORDS, noteOnSkipped, runInSandbox, type StartWorker } from "../shared/sandbox";
import { readText } from "../workspace-files";
import { nameOf, type PrepareRun } from "./commands";
import { importedFiles } from "./imported-files";

const MOST_FILES = 100;
const LARGEST_FILE = 1_000_000;

export function inSandbox(startWorker: StartWorker): PrepareRun {
  return async (document, unchecked, server) => {
    const request = {
      uri: document.uri.toString(),
      text: document.getText(),
      unchecked,
      colored: true,
      files: [...(await filesBeside(document.uri)), ...(await importedFiles(document, server))],
      arguments: [],
      input: "",
    };
    return ({ write, remark }) =>
      runInSandbox(startWorker, request, {
        print({ text, skippedLines }) {
          if (skippedLines > 0) remark(noteOnSkipped(skippedLines));
          write(text);
        },
        end({ status, report, written = [] }) {
          if (report) write(`${report}\n`);
          const names = written.map(([path]) => JSON.stringify(path)).join(", ");
          remark(LAST_WORDS[status] + (names && ` What it wrote to ${names} was in memory, and is not saved.`));
        },
      });
  };
}

/** A running program cannot wait for the workspace, so the files that it is likely to read are copied first. */
async function filesBeside(program: vscode.Uri): Promise<[string, string][]> {
  const { fs } = vscode.workspace;
  const folder = vscode.Uri.joinPath(program, "..");
  const entries = program.scheme === "untitled" ? [] : await fs.readDirectory(folder).then(undefined, () => []);
  const copies = entries
    .filter(([name, type]) => type & vscode.FileType.File && !/\.rt$/i.test(name))
    .slice(0, MOST_FILES)
    .map(([name]) => vscode.Uri.joinPath(folder, name))
    .map(async (uri): Promise<[string, string][]> =>
      (await fs.stat(uri)).size > LARGEST_FILE ? [] : [[nameOf(uri), await readText(uri)]],
    );
  return (await Promise.allSettled(copies)).flatMap((copy) => (copy.status === "fulfilled" ? copy.value : []));
}
