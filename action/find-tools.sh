# Says which Node and Go must be installed, if any, and notes what installing them will change.
set -euo pipefail
output() { echo "$1=$2" >>"$GITHUB_OUTPUT"; }
output path "$PATH"
output toolchain "${GOTOOLCHAIN-}"

is_recent='const [major, minor] = process.versions.node.split("."); process.exit(major > 20 || (major == 20 && minor >= 19) ? 0 : 1)'
if ! { command -v npm && node -e "$is_recent"; } >/dev/null 2>&1; then output node 24; fi

if [ -n "$INPUT_GO_VERSION" ]; then
  output go "$INPUT_GO_VERSION"
elif ! command -v go >/dev/null; then
  until [ -f go.work ] || [ -f go.mod ] || [ . -ef "$GITHUB_WORKSPACE" ] || [ . -ef .. ]; do cd ..; done
  file=go.mod
  if [ -f go.work ]; then file=go.work; fi
  minor=$(sed -n 's/^go 1\.\([0-9][0-9]*\).*/\1/p' "$file" 2>/dev/null || true)
  # The go line is only a minimum, and the type checker needs Go 1.19.
  if [ "${minor:-0}" -ge 19 ]; then output go-file "$PWD/$file"; else output go stable; fi
fi
