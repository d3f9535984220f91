"""Plans a sweep on the submitting machine, before its driver runs somewhere else.

That finds mistakes at once, and exports the spec's PyTorch modules to the workspace.
"""

import subprocess
import sys
from pathlib import Path

from options import DEPLOY_MODE, without

LAUNCHER = [sys.executable, str(Path(__file__).with_name("launch.py"))]


def plan(options: list[str]) -> subprocess.CompletedProcess[str]:
    """`options` are those of `run` or `analyze`, with the spec."""
    for name in ("--checkpoint-every", "--only", DEPLOY_MODE):
        options = without(options, name)
    own = [arg for arg in options if arg != "--retry-failed"]
    return subprocess.run([*LAUNCHER, "plan", *own], stdout=subprocess.PIPE, text=True, check=False)
