"""Compares a step on mapped trials, scaled as they are gathered, with one on scaled copies."""

import sys

from cases import CASES
from processes import java, numbers


def main() -> None:
    print("| network | scaled on the heap, ms | mapped, ms | median ratio |\n|---|--:|--:|--:|")
    for case in (each for each in CASES if each.name in (sys.argv[1:] or [each.name])):
        heap, mapped, ratio = numbers(java("GatheringTime", [case.workload()]))
        print(f"| {case.name} | {heap:.2f} | {mapped:.2f} | {ratio:.3f} |", flush=True)


if __name__ == "__main__":
    main()
