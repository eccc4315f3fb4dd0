#!/usr/bin/env bash
# Runs the plugin in a real headless Neovim against a freshly built server.
set -euo pipefail

plugin=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
go build -C "$plugin/../.." -o "$scratch/bin/bnfls" ./cmd/bnfls

# Installed as the manual says: a link to the subfolder in a package folder.
mkdir -p "$scratch/data/nvim/site/pack/local/start" "$scratch/config"
ln -s "$plugin" "$scratch/data/nvim/site/pack/local/start/bnfls"
cd "$scratch"
PATH="$scratch/bin:$PATH" XDG_DATA_HOME="$scratch/data" XDG_CONFIG_HOME="$scratch/config" XDG_CACHE_HOME="$scratch/cache" \
  timeout 120 nvim --headless -n -i NONE -c "luafile $plugin/test/end_to_end.lua" </dev/null
