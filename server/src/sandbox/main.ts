/** The sandbox's entry, in a browser's worker or in one of Node's threads. */
import { MemoryHost } from "./memory-host";
import type { FromSandbox, ToSandbox } from "./messages";
import { Printer } from "./printer";
import { runText } from "./run-text";

const port: Pick<MessagePort, "onmessage" | "postMessage"> =
  typeof self === "undefined" ? require("node:worker_threads").parentPort : self;
const send = (message: FromSandbox): void => port.postMessage(message);

port.onmessage = ({ data: { request } }: MessageEvent<ToSandbox>) => {
  const printer = new Printer((printed) => send({ kind: "printed", printed }));
  const host = new MemoryHost(request, (line) => printer.print(line));
  const outcome = runText(request, host);
  printer.flush();
  send({ kind: "ended", outcome: { ...outcome, written: host.written } });
};
