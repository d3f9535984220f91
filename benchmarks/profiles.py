"""Prints where the step of each network named goes, by operation."""

import subprocess
import sys

from cases import CASES
from processes import java


def main(names: list[str]) -> None:
    for case in CASES:
        if case.name in names or not names:
            print(case.name, flush=True)
            subprocess.run(java("Profile", [case.workload()]), check=True)


if __name__ == "__main__":
    main(sys.argv[1:])
