"""Measures how fast a step could be. Arguments name the networks; the default is all."""

import sys

from cases import CASES, VARIANTS
from processes import java, numbers


def main(names: list[str]) -> None:
    print("| network | variant | ms | over that in cache | over the bare arithmetic's |")
    print("|---|---|--:|--:|--:|")
    for case in [*CASES, *VARIANTS]:
        if case.name in names or not names:
            real, cached, bare = numbers(java("Bounds", [case.workload()]))
            times = f"{real:.1f} | {real / cached:.2f} | {real / bare:.2f}"
            print(f"| {case.name} | {case.variant} | {times} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
