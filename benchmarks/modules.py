"""Times what each attention module adds to its backbone's step."""

from dataclasses import replace

from cases import BASENET, CHANNEL_ATTENTION, KUANG, KUANG_ATTENTION
from processes import java, numbers


def main() -> None:
    print("| backbone | module | ms | added |\n|---|---|--:|--:|")
    for case, modules in ((BASENET, CHANNEL_ATTENTION), (KUANG, KUANG_ATTENTION)):
        names = ["none", *modules]
        cases = [replace(case, attention=name, trials=2 * case.batch) for name in names]
        times = numbers(java("Modules", [each.workload() for each in cases]))
        for name, ms, ratio in zip(names, times[::2], times[1::2], strict=True):
            print(f"| {case.name} | {name} | {ms:.1f} | {ratio - 1:+.0%} |", flush=True)


if __name__ == "__main__":
    main()
