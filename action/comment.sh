# Keeps one comment on the pull request, with what it changes for readers.
set -euo pipefail
base=refs/remotes/origin/$GITHUB_BASE_REF
fetch=(git fetch --quiet --no-tags)
if [ "$(git rev-parse --is-shallow-repository)" = true ]; then fetch+=(--unshallow); fi
"${fetch[@]}" origin "+refs/heads/$GITHUB_BASE_REF:$base"

mark='<!-- docproof diff -->'
body=$RUNNER_TEMP/docproof-diff.md
echo "$mark" >"$body"
status=0
node "$GITHUB_ACTION_PATH/bin/docproof.js" diff "origin/$GITHUB_BASE_REF...HEAD" --markdown --exit-code \
  --cache-dir "$RUNNER_TEMP/docproof-cache" >>"$body" || status=$?
# A page that cannot be read also gives 1, but no diff.
if [ "$status" -gt 1 ] || [ "$(cat "$body")" = "$mark" ]; then exit "$status"; fi
cat "$body" >>"$GITHUB_STEP_SUMMARY"

issues=repos/$GITHUB_REPOSITORY/issues
post() {
  local ids
  ids=$(gh api --paginate "$issues/$PULL_REQUEST/comments" --jq ".[] | select(.body | startswith(\"$mark\")) | .id") || return
  if [ -n "$ids" ]; then
    gh api --silent --method PATCH "$issues/comments/${ids%%$'\n'*}" --field "body=@$body"
  elif [ "$status" = 1 ]; then
    gh api --silent --method POST "$issues/$PULL_REQUEST/comments" --field "body=@$body"
  fi
}
post || echo '::warning title=docproof::The diff is in the job summary. A comment needs "pull-requests: write", which a pull request from a fork lacks.'
