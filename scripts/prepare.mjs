// Builds the package when npm packs it, or installs it from a folder or a git URL.
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone, and passes `--global` on to it. That run installs
 * no dependencies, and puts a link to the clone where the package belongs. The package would then be unpacked through
 * the link, and be deleted with the clone.
 */
function removeLinkToClone() {
  const { _PACOTE_NO_PREPARE_: preparesGitUrl, npm_config_global_prefix: prefix } = process.env;
  if (!preparesGitUrl || !prefix) return;
  const { name } = JSON.parse(readFileSync("package.json", "utf8"));
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== realpathSync(".")) return;
  unlinkSync(place);
  mkdirSync(place);
}

removeLinkToClone();
await import("./install.mjs");
await import("../esbuild.mjs");
