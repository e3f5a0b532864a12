/** Runs a program in a worker of its own, which can be ended whatever the program is doing. */
import type { FromSandbox, Outcome, Printed, RunRequest, ToSandbox } from "../../../server/src/sandbox/messages";

/** A browser's worker and Node's differ in their names for these. */
export type StartWorker = (
  onMessage: (message: FromSandbox) => void,
  onError: (reason: string) => void,
) => { postMessage(message: ToSandbox): void; terminate(): unknown };

export interface RunListener {
  print(printed: Printed): void;
  /** Called once, and last. */
  end(outcome: Outcome): void;
}

/** Gives the function that stops the run. */
export function runInSandbox(start: StartWorker, request: RunRequest, listener: RunListener): () => void {
  let hasEnded = false;
  const end = (outcome: Outcome): void => {
    if (hasEnded) return;
    hasEnded = true;
    worker.terminate();
    listener.end(outcome);
  };
  const worker = start(
    (message) => {
      if (message.kind === "ended") end(message.outcome);
      else if (!hasEnded) listener.print(message.printed);
    },
    (reason) => end({ status: "failed", report: `rt could not go on with the run: ${reason}` }),
  );
  worker.postMessage({ kind: "run", request });
  return () => end({ status: "stopped" });
}

export function browserWorker(script: string): StartWorker {
  return (onMessage, onError) => {
    const worker = new Worker(script);
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = ({ message }) => onError(message ?? "its worker did not load");
    return worker;
  };
}

export const LAST_WORDS: Readonly<Record<Outcome["status"], string>> = {
  finished: "Finished.",
  rejected: "The program has errors, so it was not run. An unchecked run takes it anyway.",
  unparsed: "The program does not parse, so it was not run.",
  unlinked: "An import has failed, so the program was not run.",
  failed: "The run failed.",
  stopped: "Stopped.",
};

export const noteOnSkipped = (lines: number): string =>
  `… ${lines.toLocaleString("en")} ${lines === 1 ? "line" : "lines"} not shown`;
