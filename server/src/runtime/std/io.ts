/** What `std/io` does. */
import { err, none, ok, some } from "../data";
import { asString } from "../expect";
import { attempt, complaint, type Host } from "../host";
import type { Site } from "../failure";
import { ListValue, Native, type Value } from "../values";

function resultOf(what: string, action: () => Value): Value {
  try {
    return ok(action());
  } catch (error) {
    return err(complaint(what, error));
  }
}

export function ioNatives(host: Host): Map<string, Native> {
  function readFile(site: Site, pathValue: Value): Value {
    const path = asString(pathValue, site);
    return resultOf(`read ${JSON.stringify(path)}`, () => host.readFile(path));
  }

  function writeFile(site: Site, pathValue: Value, textValue: Value): Value {
    const [path, text] = [asString(pathValue, site), asString(textValue, site)];
    return resultOf(`write ${JSON.stringify(path)}`, () => void host.writeFile(path, text));
  }

  function readLine(site: Site): Value {
    const line = attempt("read a line", site, () => host.readLine());
    return line === undefined ? none : some(line);
  }

  return new Map([
    ["readFile", new Native(1, readFile)],
    ["writeFile", new Native(2, writeFile)],
    ["readLine", new Native(1, readLine)],
    ["arguments", new Native(1, () => ListValue.from(host.arguments))],
  ]);
}
