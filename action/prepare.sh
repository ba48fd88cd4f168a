# Names docproof's folder, its code and the job for the caches, and gives a Linux runner its sandbox.
set -euo pipefail
PATH=${OWN_PATH:-$PATH}
cd "$GITHUB_ACTION_PATH"
sources() {
  find . \( -name node_modules -o -name .git \) -prune -o -type f \( -path './package*' -o -path './tsconfig*' \
    -o -path './src/*' -o -path './plugins/*' -o -path './scripts/*' \) -print0 | LC_ALL=C sort -z
}
code=$({ sources && sources | xargs -0 git hash-object --no-filters; } | git hash-object --stdin)
job=$(printf '%s\n' "${JOB-}" "${CHECK-}" | git hash-object --stdin)
home=$(node -p 'process.cwd()')
printf '%s\n' "home=$home" "code=$code" "job=$job" >>"$GITHUB_OUTPUT"

[ "$RUNNER_OS" = Linux ] || exit 0
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi; }
# If either step fails, the check says what is lacking and what else can be done.
if ! command -v bwrap >/dev/null; then
  { as_root apt-get update -q && as_root apt-get install -qy bubblewrap; } || true
fi
if [ "${RUNNER_ENVIRONMENT-}" = github-hosted ]; then
  as_root sysctl -qe kernel.apparmor_restrict_unprivileged_userns=0 || true
fi
