/** What the prelude's functions do. */
import { asBool, asCapability, asHandle, asInt, asString } from "./expect";
import { attempt, type Host } from "./host";
import type { Monitor } from "./monitor";
import { RunFailure, type Site } from "./failure";
import {
  Arena,
  Capability,
  Handle,
  Native,
  PairValue,
  type Access,
  type OpenFile,
  type Resource,
  type Task,
  type Value,
} from "./values";

export type { Host };

/** Travels up the machine's stack to the `tryCatch` that lent `capability`. */
class Thrown {
  constructor(
    readonly capability: Capability,
    readonly message: string,
  ) {}
}

function usedAfterScope(resource: Resource, lender: string, site: Site): RunFailure {
  const last = resource.lastAccess;
  return new RunFailure("expired", `this uses a ${resource.noun} after its \`${lender}\` has ended`, site, [
    { site: resource.origin, message: `the ${resource.noun} was made here, and lasted as long as this call` },
    ...(last ? [{ site: last.site, message: `within its scope, this is what last ${last.verb} it` }] : []),
  ]);
}

export function natives(host: Host, monitor: Monitor | undefined): Map<string, Native> {
  const useFile = (value: Value, verb: Access["verb"], site: Site): OpenFile => {
    const handle = asHandle(value, site);
    if (!handle.file) throw usedAfterScope(handle, "withFile", site);
    monitor?.touch(handle, verb, site);
    return handle.file;
  };

  function* fork(name: string, site: Site, left: Value, right: Value): Task {
    monitor?.enterLeft(name, site);
    try {
      const first = yield [left, undefined];
      monitor?.enterRight();
      return new PairValue(first, yield [right, undefined]);
    } finally {
      monitor?.leave();
    }
  }

  function* par(site: Site, left: Value, right: Value): Task {
    yield* fork("par", site, left, right);
    return undefined;
  }

  function* withFile(site: Site, pathValue: Value, body: Value): Task {
    const path = asString(pathValue, site);
    const handle = new Handle(site);
    const file = (handle.file = attempt(`open ${JSON.stringify(path)}`, site, () => host.open(path)));
    monitor?.created(handle);
    try {
      return yield [body, handle];
    } finally {
      handle.file = undefined;
      file.close();
    }
  }

  const write = (site: Site, handle: Value, text: Value): void => {
    const file = useFile(handle, "writes", site);
    const content = asString(text, site);
    attempt("write to the file", site, () => file.append(content));
  };

  const read = (site: Site, handle: Value): string => {
    const file = useFile(handle, "reads", site);
    return attempt("read the file", site, () => file.read());
  };

  return new Map([
    ["print", new Native(1, (site, text) => void host.print(asString(text, site)))],
    ["show", new Native(1, (site, integer) => String(asInt(integer, site)))],
    ["not", new Native(1, (site, truth) => !asBool(truth, site))],
    ["par", new Native(2, par, true)],
    ["both", new Native(2, (site, left, right) => fork("both", site, left, right), true)],
    ["arena", new Native(1, () => new Arena())],
    ["withFile", new Native(2, withFile, true)],
    ["write", new Native(2, write)],
    ["read", new Native(1, read)],
    ["tryCatch", new Native(2, tryCatch, true)],
    ["throw", new Native(2, throwTo)],
  ]);
}

function* tryCatch(site: Site, body: Value, handler: Value): Task {
  const capability = new Capability(site);
  let message: string;
  try {
    return yield [body, capability];
  } catch (thrown) {
    if (!(thrown instanceof Thrown) || thrown.capability !== capability) throw thrown;
    ({ message } = thrown);
  } finally {
    capability.expired = true;
  }
  return yield [handler, message];
}

function throwTo(site: Site, target: Value, message: Value): never {
  const capability = asCapability(target, site);
  if (capability.expired) throw usedAfterScope(capability, "tryCatch", site);
  throw new Thrown(capability, asString(message, site));
}
