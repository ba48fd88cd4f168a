name: docproof
description: Check a Go project's README and docs against its code, with real Go.
branding: { icon: check-circle, color: blue }

inputs:
  paths:
    description: Files and folders to check, one on each line. By default, the README and the docs folder.
    default: ""
  baseline:
    description: A file of known faults, from --write-baseline. By default, docproof-baseline.json if there is one.
    default: ""
  args:
    description: Further flags of docproof check, with blanks between them.
    default: ""
  working-directory:
    description: Where to run.
    default: "."
  go-version:
    description: The Go to install. If empty, the one that is on PATH is used.
    default: stable
  comment-diff:
    description: On a pull request, comment with what it changes for readers. Needs the permission "pull-requests - write".
    default: "false"
  token:
    description: The token for that comment.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with: { node-version: 24 }
    - if: inputs.go-version != ''
      uses: actions/setup-go@v5
      with: { go-version: "${{ inputs.go-version }}", cache: false }
    - id: prepare
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/prepare.sh"
    - uses: actions/cache@v4
      with:
        path: |
          ${{ steps.prepare.outputs.home }}/node_modules
          ${{ steps.prepare.outputs.home }}/lib
        key: docproof-install-${{ runner.os }}-${{ runner.arch }}-${{ steps.prepare.outputs.code }}
    - uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/docproof-cache
        key: docproof-cache-${{ runner.os }}-${{ runner.arch }}-${{ github.job }}-${{ github.sha }}
        restore-keys: docproof-cache-${{ runner.os }}-${{ runner.arch }}-
    - id: install
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/install.sh"
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_ARGS: ${{ inputs.args }}
      run: bash "$GITHUB_ACTION_PATH/action/check.sh"
    - id: comment
      if: ${{ !cancelled() && inputs.comment-diff == 'true' && github.event.pull_request }}
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        GH_TOKEN: ${{ inputs.token }}
        PULL_REQUEST: ${{ github.event.pull_request.number }}
      run: bash "$GITHUB_ACTION_PATH/action/comment.sh"
