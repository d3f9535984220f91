"""Prints the milliseconds of a PyTorch training step, in the faster of its two layouts."""

import statistics
import sys
import time

import braindecode.models
import torch
from cases import CASES, Case

SECONDS = 6


def step_ms(case: Case, layout: torch.memory_format) -> float:
    electrodes, samples = case.shapes[0]
    model = getattr(braindecode.models, case.braindecode)(
        n_chans=electrodes, n_times=samples, n_outputs=case.classes, **case.settings
    ).to(memory_format=layout)
    inputs = torch.randn(case.batch, electrodes, samples)
    labels = torch.randint(case.classes, (case.batch,))
    optimizer = torch.optim.Adam(model.parameters())
    times: list[float] = []
    while len(times) < 8 or sum(times) < SECONDS:
        start = time.perf_counter()
        optimizer.zero_grad()
        torch.nn.functional.cross_entropy(model(inputs), labels).backward()
        optimizer.step()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times[3:])


def main(name: str) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    case = next(case for case in CASES if case.name == name)
    print(min(step_ms(case, layout) for layout in (torch.contiguous_format, torch.channels_last)))


if __name__ == "__main__":
    main(sys.argv[1])
