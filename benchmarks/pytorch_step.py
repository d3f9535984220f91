"""A PyTorch training step, in the faster of two layouts."""

import time
from collections.abc import Callable

import braindecode.models
import torch
from cases import Case
from networks import LdmEeg, TsSeffNet

Step = Callable[[], None]


def module(case: Case) -> torch.nn.Module:
    first = case.shapes[0]
    if case.name == "tsseffnet":
        return TsSeffNet(first[0], case.classes)
    if case.name == "ldm-eeg":
        return LdmEeg(first[1], case.shapes[1][1], case.classes)
    maker = getattr(braindecode.models, case.braindecode or "")
    made: torch.nn.Module = maker(
        n_chans=first[0], n_times=first[1], n_outputs=case.classes, **case.settings
    )
    return made


def make_step(case: Case, layout: torch.memory_format) -> Step:
    inputs = [torch.randn(case.batch, *shape) for shape in case.shapes]
    model = module(case)
    model.to(memory_format=layout)
    return step_of(model, inputs, case.classes)


def step_of(
    model: torch.nn.Module, inputs: list[torch.Tensor], classes: int, rate: float = 1e-3
) -> Step:
    labels = torch.randint(classes, (len(inputs[0]),))
    optimizer = torch.optim.Adam(model.parameters(), rate)

    def step() -> None:
        optimizer.zero_grad()
        torch.nn.functional.cross_entropy(model(*inputs), labels).backward()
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
    last = torch.channels_last_3d if len(case.shapes[0]) == 4 else torch.channels_last
    steps = [make_step(case, layout) for layout in (torch.contiguous_format, last)]
    times = [[milliseconds(step, 0.3) for step in steps] for _ in range(2)]
    return min(steps, key=lambda step: min(turn[steps.index(step)] for turn in times))
