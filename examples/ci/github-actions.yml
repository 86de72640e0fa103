# Copy to .github/workflows/statute.yml. requirements.txt must install nenkin-statute; pin it, since
# fingerprints depend on the release.
name: statute

on:
  pull_request:

permissions:
  contents: read

jobs:
  drafts:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # The gate reads the base branch, and the commits that made declarations.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install -r requirements.txt

      - name: Nothing changes that was not declared
        shell: bash
        run: |
          statute gate --against "origin/$GITHUB_BASE_REF" --witnesses witnesses --format markdown |
            tee -a "$GITHUB_STEP_SUMMARY"

      - name: Every draft does what it says
        if: ${{ !cancelled() }}
        run: pytest -m statute -n auto --statute-witnesses witnesses

      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: witnesses
          path: witnesses
          if-no-files-found: ignore
