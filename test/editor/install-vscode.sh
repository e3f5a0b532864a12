#!/usr/bin/env bash
# Installs VS Code 1.100 (as code-server, from npm) into the folder given, once.
# Its own install script downloads ripgrep, so the steps of that script are done here instead.
set -euo pipefail
target=$1
[ -f "$target/installed" ] && exit 0
ripgrep=$(command -v rg) || { echo "The editor tests need ripgrep (rg) on the PATH." >&2; exit 1; }

mkdir -p "$target"
cd "$target"
echo '{ "private": true }' > package.json
npm install code-server@4.100.3 --ignore-scripts --no-audit --no-fund
npm rebuild argon2

cd node_modules/code-server/lib/vscode
npm install --omit=dev --ignore-scripts --no-audit --no-fund
(cd extensions && npm install --omit=dev --ignore-scripts --no-audit --no-fund)
npm rebuild @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg
touch "$target/installed"
