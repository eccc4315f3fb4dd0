#!/usr/bin/env bash
# Runs the plugin in a real headless Neovim against a freshly built server.
set -euo pipefail

plugin=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
go build -C "$plugin/../.." -o "$scratch/bin/bnfls" ./cmd/bnfls

# Runs test/$1.lua with the plugin installed as the manual says: a link in the package folder $2.
run() {
  local home=$scratch/$1-home
  mkdir -p "$home/data/nvim/site/pack/local/$2" "$scratch/$1"
  ln -s "$plugin" "$home/data/nvim/site/pack/local/$2/bnfls"
  cd "$scratch/$1"
  PATH="$scratch/bin:$PATH" LUA_PATH="$plugin/test/?.lua;;" XDG_DATA_HOME="$home/data" XDG_CONFIG_HOME="$home/config" XDG_CACHE_HOME="$home/cache" \
    timeout 180 nvim --headless -n -i NONE -c "luafile $plugin/test/$1.lua" </dev/null
}

run editing start
run renaming start
run starting opt
