# Builds docproof from the action's own checkout, unless the cache has brought it.
set -euo pipefail
PATH=${OWN_PATH:-$PATH}
cd "$GITHUB_ACTION_PATH"
[ -d lib ] && [ -d node_modules ] || npm ci --include=dev --no-audit --no-fund
