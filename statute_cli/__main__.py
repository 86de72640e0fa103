import sys
from pathlib import Path

if __name__ == "__main__":
    # `python -m` puts the user's folder first, where a strategies.py or properties.py would hide
    # ours. Spawned workers are given this same path.
    here = Path.cwd().resolve()
    if Path(sys.path[0]).resolve() == here != Path(__file__).resolve().parent.parent:
        sys.path.append(sys.path.pop(0))

    from statute_cli.main import main

    main()
