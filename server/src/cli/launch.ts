/** Starts the `rt` command, with the bytecode that V8 made on an earlier run. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { CodeCache } from "./code-cache";

const bundle = join(__dirname, "command.js");
// The build leaves only ASCII in the bundle, which needs no decoding and half the memory.
const source = `(function (require, __dirname) {${readFileSync(bundle, "latin1")}\n})`;
const cache = CodeCache.for(process.argv[2], RT_BUILD);
const cachedData = cache?.read();
const script = new Script(source, { filename: bundle, cachedData });
if (cache && (!cachedData || script.cachedDataRejected))
  process.once("exit", () => cache.write(script.createCachedData()));
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
