// A newcomer's mistakes. Each file of `test/explain/mistakes` holds programs under `## ` titles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cases";

export function mistakes() {
  const folder = join(ROOT, "test", "explain", "mistakes");
  return readdirSync(folder).map((name) => ({
    name,
    programs: readFileSync(join(folder, name), "utf8")
      .split(/^## /m)
      .slice(1)
      .map((entry) => {
        const [title, ...lines] = entry.split("\n");
        return { title, text: lines.join("\n") };
      }),
  }));
}
