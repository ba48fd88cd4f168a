# setup-node and setup-go change the rest of the job. This keeps their PATH for docproof, and gives the caller's back.
set -euo pipefail
echo "path=$PATH" >>"$GITHUB_OUTPUT"

# The runner cannot drop a folder, but it moves each one that is named to the front.
if [ "$PATH" != "$CALLER_PATH" ]; then
  IFS=: read -ra folders <<<"$CALLER_PATH"
  for ((i = ${#folders[@]} - 1; i >= 0; i--)); do echo "${folders[i]}"; done >>"$GITHUB_PATH"
fi
# Nor can it unset a variable, but to Go an empty one is the same.
if [ "${GOTOOLCHAIN-}" != "$CALLER_GOTOOLCHAIN" ]; then echo "GOTOOLCHAIN=$CALLER_GOTOOLCHAIN" >>"$GITHUB_ENV"; fi
