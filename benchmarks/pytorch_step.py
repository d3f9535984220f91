"""A PyTorch training step, in the faster of its two layouts."""

import json
import math
import time
from collections.abc import Callable

import braindecode.models
import torch
from cases import Case
from processes import java, last_line
from pytorch_graph import Written

Step = Callable[[], None]


def make_step(case: Case, channels_last: bool) -> Step:
    if case.braindecode:
        electrodes, samples = case.shapes[0]
        model = getattr(braindecode.models, case.braindecode)(
            n_chans=electrodes, n_times=samples, n_outputs=case.classes, **case.settings
        ).to(memory_format=torch.channels_last if channels_last else torch.contiguous_format)
        inputs = torch.randn(case.batch, electrodes, samples)
    else:
        model = Written(json.loads(last_line(java("Export", [case.workload()]))), channels_last)
        inputs = torch.randn(case.batch, sum(map(math.prod, case.shapes)))
    labels = torch.randint(case.classes, (case.batch,))
    optimizer = torch.optim.Adam(model.parameters())

    def step() -> None:
        optimizer.zero_grad()
        torch.nn.functional.cross_entropy(model(inputs), labels).backward()
        optimizer.step()

    step()  # The first allocates, and chooses the algorithms.
    return step


def milliseconds(step: Step, seconds: float) -> float:
    """The mean of as many steps as start within the time."""
    start, count = time.perf_counter(), 0
    while time.perf_counter() - start < seconds:
        step()
        count += 1
    return 1000 * (time.perf_counter() - start) / count


def fastest_step(case: Case) -> Step:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    steps = [make_step(case, channels_last) for channels_last in (False, True)]
    times = [[milliseconds(step, 0.3) for step in steps] for _ in range(2)]
    return min(steps, key=lambda step: min(turn[steps.index(step)] for turn in times))
