# Builds docproof from the action's own checkout, unless the cache has brought it.
set -euo pipefail
cd "$GITHUB_ACTION_PATH"
[ -d lib ] && [ -d node_modules ] || npm ci --no-audit --no-fund
