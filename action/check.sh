# Runs the check with the action's inputs, none of which the shell expands.
set -euf -o pipefail
PATH=${OWN_PATH:-$PATH}
# Otherwise a toolchain line in go.mod would replace the Go that was asked for.
if [ -n "$INPUT_GO_VERSION" ]; then export GOTOOLCHAIN=local; fi
cache=$RUNNER_TEMP/docproof-cache
args=(--summary "$GITHUB_STEP_SUMMARY" --cache-dir "$cache")
if [ -z "$INPUT_BASELINE" ] && [ -f docproof-baseline.json ]; then INPUT_BASELINE=docproof-baseline.json; fi
if [ -n "$INPUT_BASELINE" ]; then args+=(--baseline "$INPUT_BASELINE"); fi
for word in $INPUT_ARGS; do args+=("$word"); done
args+=(--)
while IFS= read -r path; do
  if [ -n "$path" ]; then args+=("$path"); fi
done <<<"$INPUT_PATHS"

# Asked before the check, whose reports do not count. Nor does docproof's install, if the action lies in the checkout.
home=$(cd "$GITHUB_ACTION_PATH" && pwd -P)
home=${home#"$(cd "$GITHUB_WORKSPACE" && pwd -P)"}
untracked=$(git -C "$GITHUB_WORKSPACE" ls-files --others --directory -x "$home/lib/" -x "$home/node_modules/" 2>&1 || echo unknown)

# The cache is uploaded, and whoever can open a pull request can read it. So it loses the copies of the project, and all
# that may have been made from a file which the repository does not have.
clean_cache() {
  rm -rf "$cache/libraries/projects"
  if [ -n "$untracked" ]; then
    find "$cache" -mindepth 1 -maxdepth 1 ! -name typecheck ! -name libraries -exec rm -rf {} +
  fi
  echo cache=clean >>"$GITHUB_OUTPUT"
}
mkdir -p "$cache"
trap clean_cache EXIT
GOCACHE=${GOCACHE:-$cache/go-build-host} node "$GITHUB_ACTION_PATH/bin/docproof.js" check "${args[@]}"
