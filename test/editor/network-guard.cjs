// Loaded first into each of the editor's Node processes. It notes and refuses any look-up or connection that is not local.
const childProcess = require("node:child_process");
const dgram = require("node:dgram");
const dns = require("node:dns");
const { appendFileSync } = require("node:fs");
const net = require("node:net");

const { RT_NETWORK_LOG } = process.env;
const note = (entry) => appendFileSync(RT_NETWORK_LOG, `${JSON.stringify(entry)}\n`);
note({ pid: process.pid, args: process.argv.slice(1) });

/** `hostOf` finds the host among the arguments of a call. */
function guard(owner, method, hostOf) {
  const original = owner[method];
  owner[method] = function (...args) {
    const host = hostOf(...args);
    if (["127.0.0.1", "::1", "localhost"].includes(host)) return original.apply(this, args);
    note({ attempt: `${method} ${host}` });
    throw new Error(`The tests may not reach ${host}.`);
  };
}

for (const api of [dns, dns.promises]) {
  guard(api, "lookup", (host) => host);
  // These ask a name server, whatever the name.
  const queries = Object.keys(api).filter((name) => /^(resolve|reverse|lookupService)/.test(name));
  for (const owner of [api, api.Resolver.prototype])
    for (const query of queries) guard(owner, query, (host) => `a name server, for ${host}`);
}
guard(net.Socket.prototype, "connect", (...args) => {
  const [first, second] = args.flat();
  if (typeof first === "object") return first.path ? "localhost" : (first.host ?? "localhost");
  return typeof second === "string" ? second : "localhost";
});
for (const method of ["connect", "send"]) guard(dgram.Socket.prototype, method, () => "a host by UDP");

// VS Code takes NODE_OPTIONS away from the processes that it forks.
const { fork } = childProcess;
childProcess.fork = (module, args, options = {}) =>
  fork(module, args, {
    ...options,
    env: { ...(options.env ?? process.env), RT_NETWORK_LOG, NODE_OPTIONS: `--require ${JSON.stringify(__filename)}` },
  });
require("node:module").syncBuiltinESMExports();
