"""Measures how much of a step waits for memory. Arguments name the networks; the default is all."""

import sys

from cases import CASES, VARIANTS
from processes import java, numbers


def main(names: list[str]) -> None:
    print("| network | attention | ms | in cache, ms | ratio |\n|---|---|--:|--:|--:|")
    for case in [*CASES, *VARIANTS]:
        if case.name in names or not names:
            real, cached = numbers(java("CacheCost", [case.workload()]))
            times = f"{real:.1f} | {cached:.1f} | {real / cached:.2f}"
            print(f"| {case.name} | {case.attention} | {times} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
