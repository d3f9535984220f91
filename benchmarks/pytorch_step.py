"""A PyTorch training step: Braindecode's in the faster of two layouts, or our torch engine's."""

import subprocess
import sys
import time
from collections.abc import Callable

import braindecode.models
import torch
from cases import Case
from processes import java

Step = Callable[[], None]


def engine_step(case: Case) -> Step:
    """In a JVM on this process's cores, which ends when the step is no longer held."""
    pipe = subprocess.PIPE
    jvm = subprocess.Popen(java("Baseline", [case.workload()]), stdin=pipe, stdout=pipe, bufsize=0)

    def step() -> None:
        assert jvm.stdin and jvm.stdout
        jvm.stdin.write(b"\n")
        if not jvm.stdout.readline():
            sys.exit(f"Cannot time {case.name}: the torch engine failed, as above.")

    step()  # The first loads the libraries.
    milliseconds(step, 3)
    return step


def make_step(case: Case, network: str, channels_last: bool) -> Step:
    electrodes, samples = case.shapes[0]
    model = getattr(braindecode.models, network)(
        n_chans=electrodes, n_times=samples, n_outputs=case.classes, **case.settings
    ).to(memory_format=torch.channels_last if channels_last else torch.contiguous_format)
    return step_of(model, torch.randn(case.batch, electrodes, samples), case.classes)


def step_of(model: torch.nn.Module, inputs: torch.Tensor, classes: int, rate: float = 1e-3) -> Step:
    labels = torch.randint(classes, (len(inputs),))
    optimizer = torch.optim.Adam(model.parameters(), rate)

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
    if not case.braindecode:
        return engine_step(case)
    torch.set_num_threads(1)
    torch.manual_seed(0)
    steps = [make_step(case, case.braindecode, channels_last) for channels_last in (False, True)]
    times = [[milliseconds(step, 0.3) for step in steps] for _ in range(2)]
    return min(steps, key=lambda step: min(turn[steps.index(step)] for turn in times))
