# Copy to .pre-commit-config.yaml. It uses the `statute` that is already installed.
repos:
  - repo: local
    hooks:
      - id: statute-gate
        name: statute gate
        entry: statute gate --staged --against HEAD
        language: system
        pass_filenames: false
        always_run: true
