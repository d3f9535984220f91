"""Times each network named, or all, in turns with the release bb7e4d9, which it builds once.

With the argument avx2, both sides keep to AVX2.
"""

import sys

from cases import CASES, VARIANTS, Case
from processes import ALL_CORES, AVX2, G1, ONE_CORE, java, keep_to
from release import COMMIT, built
from turns import Side

# Gains of a tenth are in question, and with 12 rounds a ratio varies by nearly as much.
ROUNDS = 30


def row(case: Case, flags: tuple[str, ...]) -> str:
    keep_to(ALL_CORES)  # For the warm-up alone.
    arguments = [case.workload(), str(ROUNDS)]
    old = java("Steps", arguments, flags, built() / "benchmarks")
    sides = [Side(old), Side(java("StepTime", arguments, flags))]
    for side in sides:
        side.listen()
    for side in sides:
        keep_to(ONE_CORE, side.process.pid)
    for _ in range(ROUNDS):
        for side in sides:
            side.take_turn()
    (before, *_), (now, _, _, estimate) = (side.finish() for side in sides)
    times = f"{before:.1f} | {now:.1f} | {before / now:.2f} | {estimate / now:.2f}"
    return f"| {case.name} | {case.variant} | {times} |"


def main(arguments: list[str]) -> None:
    names = set(arguments) - {"avx2"}
    print(f"| network | variant | {COMMIT}, ms | now, ms | ratio | estimate / now |")
    print("|---|---|--:|--:|--:|--:|")
    for case in [*CASES, *VARIANTS]:
        if case.name in names or not names:
            print(row(case, AVX2 if "avx2" in arguments else G1), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
