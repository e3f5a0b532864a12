#!/usr/bin/env bash
# Installs VS Code 1.100 (as code-server, from npm) into the folder given, once.
# Its own install script downloads ripgrep, so the steps of that script are done here instead.
set -euo pipefail
target=$(realpath -m "$1")

# Of the built-in extensions, only the themes stay. The tests need no others, and several call a telemetry host.
keep_only_themes() {
  find "$target/node_modules/code-server/lib/vscode/extensions" -mindepth 1 -maxdepth 1 ! -name 'theme-*' -exec rm -rf {} +
}

if [ -f "$target/installed" ]; then
  keep_only_themes
  exit 0
fi
ripgrep=$(command -v rg) || { echo "The editor tests need ripgrep (rg) on the PATH." >&2; exit 1; }

mkdir -p "$target"
cd "$target"
echo '{ "private": true }' > package.json
npm install code-server@4.100.3 --ignore-scripts --no-audit --no-fund
npm rebuild argon2

cd node_modules/code-server/lib/vscode
npm install --omit=dev --ignore-scripts --no-audit --no-fund
npm rebuild @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg
keep_only_themes
touch "$target/installed"
