// Lets Node load the TypeScript sources and their assets directly: `node --require ./scripts/register.cjs`.
const { ASSET_EXTENSIONS, loadAsset } = require("./assets.cjs");

require("tsx/cjs");
for (const extension of ASSET_EXTENSIONS) {
  require.extensions[extension] = (module, path) => {
    module.exports = loadAsset(path, extension);
  };
}
