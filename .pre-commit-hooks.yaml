# A change of Go code can break any page, so both hooks read all pages, whichever files are staged.
- id: docproof
  name: docproof
  description: Check the documentation against the Go code, without running its examples.
  entry: docproof check ./... --no-run
  language: node
  files: (?i)\.(md|markdown|mdx|html?|go)$|(^|/)go\.mod$
  pass_filenames: false
- id: docproof-fix
  name: docproof --fix
  description: The same check, which also fixes what it can.
  entry: docproof check ./... --no-run --fix
  language: node
  files: (?i)\.(md|markdown|mdx|html?|go)$|(^|/)go\.mod$
  pass_filenames: false
