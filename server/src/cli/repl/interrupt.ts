/** Lets Ctrl+C stop work that never returns to the event loop. */
import { createContext, Script } from "node:vm";
import { codeOf } from "../../files/descriptors";

export class Interrupted extends Error {}

const CALL = new Script("work()");
const context = createContext();

/** Throws `Interrupted` on SIGINT. The work is cut off where it stands: not even its `finally` blocks run. */
export function interruptibly<T>(work: () => T): T {
  context.work = work;
  try {
    return CALL.runInContext(context, { breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    throw codeOf(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED" ? new Interrupted() : error;
  }
}
