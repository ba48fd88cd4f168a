name: docproof
description: Check a Go project's README and docs against its code, with real Go.
branding: { icon: check-circle, color: blue }

inputs:
  paths:
    description: Files, folders and patterns such as ./... to check, one on each line. By default, the README and the docs folder.
    default: ""
  baseline:
    description: A file of known mistakes, from --write-baseline. By default, docproof-baseline.json if there is one.
    default: ""
  args:
    description: Further flags of docproof check, with blanks between them.
    default: ""
  working-directory:
    description: Where to run.
    default: "."
  go-version:
    description: The Go to install for the check. By default, the one on PATH is used, or else the one that go.mod asks for.
    default: ""
  comment-diff:
    description: On a pull request, comment with what it changes for readers. Needs the permission "pull-requests - write".
    default: "false"
  comment-api:
    description: With comment-diff, also tell what it changes in the Go API, and which examples that breaks.
    default: "false"
  token:
    description: The token for that comment.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - id: tools
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_GO_VERSION: ${{ inputs.go-version }}
      run: bash "$GITHUB_ACTION_PATH/action/find-tools.sh"
    - if: steps.tools.outputs.node != ''
      uses: actions/setup-node@v7
      with:
        node-version: ${{ steps.tools.outputs.node }}
        package-manager-cache: false
    - if: steps.tools.outputs.go != '' || steps.tools.outputs.go-file != ''
      uses: actions/setup-go@v7
      with:
        go-version: ${{ steps.tools.outputs.go }}
        go-version-file: ${{ steps.tools.outputs.go-file }}
        cache: false
    - id: own
      if: always() && steps.tools.outcome == 'success'
      shell: bash
      env:
        CALLER_PATH: ${{ steps.tools.outputs.path }}
        CALLER_GOTOOLCHAIN: ${{ steps.tools.outputs.toolchain }}
      run: bash "$GITHUB_ACTION_PATH/action/restore-tools.sh"
    - id: prepare
      shell: bash
      env:
        OWN_PATH: ${{ steps.own.outputs.path }}
        JOB: ${{ github.workflow }} ${{ github.job }} ${{ toJSON(matrix) }}
        CHECK: ${{ inputs.working-directory }} ${{ inputs.go-version }} ${{ inputs.args }} ${{ inputs.paths }}
      run: bash "$GITHUB_ACTION_PATH/action/prepare.sh"

    # actions/cache itself saves only if the whole job succeeds, so both caches are saved by steps of their own.
    - id: installed
      uses: actions/cache/restore@v5
      with:
        path: |
          ${{ steps.prepare.outputs.home }}/node_modules
          ${{ steps.prepare.outputs.home }}/lib
        key: docproof-install-${{ runner.os }}-${{ runner.arch }}-${{ steps.prepare.outputs.code }}
    - id: install
      shell: bash
      env:
        OWN_PATH: ${{ steps.own.outputs.path }}
      run: bash "$GITHUB_ACTION_PATH/action/install.sh"
    - if: steps.installed.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: |
          ${{ steps.prepare.outputs.home }}/node_modules
          ${{ steps.prepare.outputs.home }}/lib
        key: docproof-install-${{ runner.os }}-${{ runner.arch }}-${{ steps.prepare.outputs.code }}

    - id: results
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/docproof-cache
        key: docproof-cache-${{ runner.os }}-${{ runner.arch }}-${{ steps.prepare.outputs.job }}-${{ github.sha }}
        restore-keys: |
          docproof-cache-${{ runner.os }}-${{ runner.arch }}-${{ steps.prepare.outputs.job }}-
          docproof-cache-${{ runner.os }}-${{ runner.arch }}-
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        OWN_PATH: ${{ steps.own.outputs.path }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_GO_VERSION: ${{ inputs.go-version }}
      run: bash "$GITHUB_ACTION_PATH/action/check.sh"
    - if: ${{ !cancelled() && steps.check.outputs.cache == 'clean' && steps.results.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/docproof-cache
        key: docproof-cache-${{ runner.os }}-${{ runner.arch }}-${{ steps.prepare.outputs.job }}-${{ github.sha }}

    - id: comment
      if: ${{ !cancelled() && steps.install.outcome == 'success' && inputs.comment-diff == 'true' && github.event.pull_request }}
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        OWN_PATH: ${{ steps.own.outputs.path }}
        INPUT_PATHS: ${{ inputs.paths }}
        COMMENT_API: ${{ inputs.comment-api }}
        GH_TOKEN: ${{ inputs.token }}
        PULL_REQUEST: ${{ github.event.pull_request.number }}
        BASE: ${{ github.event.pull_request.base.ref }}
      run: bash "$GITHUB_ACTION_PATH/action/comment.sh"
