// How files that are not TypeScript become modules, for the bundler and for the tests alike.
const { readFileSync } = require("node:fs");

/** @type {Record<string, (text: string) => string>} */
const CONVERTERS = {
  // A recipe loads ten times faster than the grammar's text.
  ".ohm": (text) => require("ohm-js").grammar(text).toRecipe(),
  ".rt": (text) => text,
  ".md": (text) => text,
};

/** @param {string} path @param {string} extension @returns {string} the module's default export */
function loadAsset(path, extension) {
  return CONVERTERS[extension](readFileSync(path, "utf8").replaceAll("\r\n", "\n"));
}

const ASSET_EXTENSIONS = Object.keys(CONVERTERS);

module.exports = { ASSET_EXTENSIONS, loadAsset };
