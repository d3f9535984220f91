"""Times a training step of each network named, or of all, on both sides and on the same core.

The sides take turns, since a shared machine's speed changes from one second to the next.
"""

import statistics
import sys

from cases import CASES, Case
from processes import ALL_CORES, AVX2, G1, ONE_CORE, java, keep_to
from pytorch_step import fastest_step, milliseconds
from turns import ROUNDS, Side


def row(case: Case) -> str:
    keep_to(ALL_CORES)  # For the warm-up alone.
    arguments = [case.workload(), str(ROUNDS)]
    sides = [Side(java("StepTime", arguments, flags)) for flags in (G1, AVX2)]
    for side in sides:
        side.listen()
        keep_to(ONE_CORE, side.process.pid)
    keep_to(ONE_CORE)
    step = fastest_step(case)
    times = []
    for _ in range(ROUNDS):
        sides[0].take_turn()
        times.append(milliseconds(step, 0.6))
        sides[1].take_turn()
    theirs = statistics.mean(times)
    (ours, flops, peak, _), (narrow, *_) = (side.finish() for side in sides)
    name = case.name if case.attention == "none" else f"{case.name} + {case.attention}"
    inputs = " and ".join("×".join(map(str, shape)) for shape in case.shapes)
    return (
        f"| {name} | {inputs}, {case.batch} | {theirs:.0f} | {ours:.1f} | {narrow:.1f} "
        f"| {theirs / ours:.1f} | {case.target} | {flops / ours / 1e6 / peak:.0%} of {peak:.0f} |"
    )


def main(names: list[str]) -> None:
    print(
        "| network | input, batch | PyTorch, ms | eegsweep, ms | with AVX2, ms | ratio | target "
        "| share of peak GFLOPS |\n|---|---|--:|--:|--:|--:|--:|--:|"
    )
    for case in CASES:
        if case.name in names or not names:
            print(row(case), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
