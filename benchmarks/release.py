"""Builds the release that gains are measured against, from the repository's history."""

import subprocess
import sys
from pathlib import Path

from processes import HERE

COMMIT = "bb7e4d9"


def built() -> Path:
    root = HERE / "target" / COMMIT
    done = root / "built"
    if not done.exists():
        root.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["git", "archive", COMMIT], cwd=HERE.parent)
        subprocess.run(["tar", "--extract"], cwd=root, input=archive, check=True)
        maven = ["mvn", "--quiet", "--batch-mode", "-Dquick", "-DskipTests", "package"]
        subprocess.run(maven, cwd=root, stdout=sys.stderr, check=True)
        done.touch()
    return root
