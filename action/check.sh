# Runs the check with the action's inputs, none of which the shell expands.
set -euf -o pipefail
cache=$RUNNER_TEMP/docproof-cache
args=(--summary "$GITHUB_STEP_SUMMARY" --cache-dir "$cache")
if [ -z "$INPUT_BASELINE" ] && [ -f docproof-baseline.json ]; then INPUT_BASELINE=docproof-baseline.json; fi
if [ -n "$INPUT_BASELINE" ]; then args+=(--baseline "$INPUT_BASELINE"); fi
for word in $INPUT_ARGS; do args+=("$word"); done
args+=(--)
while IFS= read -r path; do
  if [ -n "$path" ]; then args+=("$path"); fi
done <<<"$INPUT_PATHS"

# The cache is uploaded, and whoever can open a pull request can read it. So it loses the copies of the project, and all
# that may have been made from a file which the repository does not have.
clean_cache() {
  rm -rf "$cache/libraries/projects"
  if [ -n "$(git -C "$GITHUB_WORKSPACE" ls-files --others --directory 2>&1)" ]; then
    find "$cache" -mindepth 1 -maxdepth 1 ! -name typecheck ! -name libraries -exec rm -rf {} +
  fi
}
mkdir -p "$cache"
trap clean_cache EXIT
GOCACHE=${GOCACHE:-$cache/go-build-host} node "$GITHUB_ACTION_PATH/bin/docproof.js" check "${args[@]}"
