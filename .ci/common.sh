# What the scripts in this folder share. Each can be run alone, and installs what it lacks.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export DENO_NO_UPDATE_CHECK=1 NO_COLOR=1

DENO_VERSION=2.9.6
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if ! deno --version 2>/dev/null | grep -q "^deno $DENO_VERSION "; then
  npm install --silent --no-audit --no-fund --prefix "$scratch/deno" "deno@$DENO_VERSION"
  export PATH="$scratch/deno/node_modules/.bin:$PATH"
fi

# quietly COMMAND...: shows what the command said only if it fails.
quietly() {
  "$@" >"$scratch/said" 2>&1 || { cat "$scratch/said" >&2; return 1; }
}

# debian PACKAGE...
debian() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
  quietly "${apt[@]}" update
  quietly "${apt[@]}" install --yes --no-install-recommends "$@"
}
