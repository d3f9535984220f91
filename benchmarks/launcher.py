"""Runs the eegsweep command of this release, or of another."""

import re
import subprocess
import sys
from pathlib import Path


def command(root: Path, folder: Path, *arguments: str) -> str:
    launcher = [str(root / "bin" / "eegsweep"), *arguments]
    done = subprocess.run(launcher, cwd=folder, capture_output=True, text=True, check=False)
    return done.stdout if done.returncode == 0 else sys.exit(done.stderr)


def planned_seconds(root: Path, folder: Path, spec: str) -> float:
    """The first call also builds and installs."""
    return 3600 * float(re.findall(r"([\d.]+) core-hours", command(root, folder, "plan", spec))[0])
