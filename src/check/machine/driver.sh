# What bash reads before a page's first command. It must also work in macOS's bash 3.2.
# Descriptor 63 keeps the way to docproof open when a page redirects its own output.
exec 63>&1 4<&- 3>&-
shopt -s expand_aliases

__docproof_report() {
  builtin printf '\n%s %s %d\n' "$__docproof_mark" "$1" "$2" >&63
}

# A command that does not parse would swallow the lines after it, so it is tried in a subshell first.
__docproof_parse() {
  if (builtin eval "__docproof_trial() { $1
}") </dev/null; then __docproof_report done 0; else __docproof_report done 2; fi
}

# Gives the page back its tracing and its $?. A job gets a process group, so that `kill %1` ends all of it.
__docproof_before() {
  if [ "${1-}" = job ]; then builtin set -m; fi
  case ${__docproof_flags-} in *x*) builtin set -x ;; esac
  return "${__docproof_status-0}"
}

# Saves what a new shell needs to carry on, should the next command end this one.
__docproof_after() {
  __docproof_status=$1 __docproof_flags=$-
  builtin set +xvm
  builtin jobs -p >|"$__docproof_state.jobs" || :
  { builtin declare -p; builtin declare -f; builtin alias; builtin printf 'cd %q\n' "$PWD"; } >|"$__docproof_state" || :
  __docproof_report done "$1"
}

if [ -f "$__docproof_state" ]; then
  . "$__docproof_state" >/dev/null 2>&1
  __docproof_flags=
fi
