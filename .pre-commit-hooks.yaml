- id: statute-gate
  name: statute gate
  description: Fails a commit that changes anyone's pension without declaring it.
  entry: statute gate --staged
  args: [--against, HEAD]
  language: python
  pass_filenames: false
  # A commit that only deletes a draft names no file, and must be gated too.
  always_run: true
