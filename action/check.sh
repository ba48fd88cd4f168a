# Runs the check with the action's inputs, none of which the shell expands.
set -euf -o pipefail
args=(--summary "$GITHUB_STEP_SUMMARY" --cache-dir "$RUNNER_TEMP/docproof-cache")
if [ -z "$INPUT_BASELINE" ] && [ -f docproof-baseline.json ]; then INPUT_BASELINE=docproof-baseline.json; fi
if [ -n "$INPUT_BASELINE" ]; then args+=(--baseline "$INPUT_BASELINE"); fi
for word in $INPUT_ARGS; do args+=("$word"); done
args+=(--)
while IFS= read -r path; do
  if [ -n "$path" ]; then args+=("$path"); fi
done <<<"$INPUT_PATHS"
exec node "$GITHUB_ACTION_PATH/bin/docproof.js" check "${args[@]}"
