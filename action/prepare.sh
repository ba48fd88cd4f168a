# Names docproof's folder and code for the cache, and gives a Linux runner its sandbox.
set -euo pipefail
cd "$GITHUB_ACTION_PATH"
code=$(find package-lock.json src plugins packages scripts -type f | LC_ALL=C sort | xargs git hash-object | git hash-object --stdin)
{
  echo "home=$(node -p 'process.cwd()')"
  echo "code=$code"
} >>"$GITHUB_OUTPUT"

[ "$RUNNER_OS" = Linux ] || exit 0
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi; }
# If either step fails, the check says what is lacking and what else can be done.
if ! command -v bwrap >/dev/null; then
  { as_root apt-get update -q && as_root apt-get install -qy bubblewrap; } || true
fi
if [ "${RUNNER_ENVIRONMENT-}" = github-hosted ]; then
  as_root sysctl -qe kernel.apparmor_restrict_unprivileged_userns=0 || true
fi
