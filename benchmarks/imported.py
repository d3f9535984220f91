"""Braindecode's models as stored programs: each one's engine, error and step against PyTorch's.

Arguments name the models to take; the default is all. The exports are kept in target/, so only the
first run makes them.
"""

import inspect
import os
import statistics
import subprocess
import sys
from collections.abc import Callable
from functools import partial

import braindecode.models
import mne
import torch
from braindecode.models.util import models_dict
from processes import ALL_CORES, G1, HERE, ONE_CORE, java, keep_to
from pytorch_step import Step, milliseconds, step_of

# The electrodes, window and classes of BCI Competition IV 2a.
ELECTRODES = "Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz".split()
SAMPLES, RATE, CLASSES = 1000, 250, 4

# Our own networks with the shapes of Braindecode's defaults.
OWN = {"EEGNet": "{type: eegnet, kernel: 64}", "AttentionBaseNet": "{type: basenet}"}

# These constructors fetch a file, even when they are told to stay offline.
DOWNLOADING = {"REVE"}

ROUNDS = 5
ROUND_SECONDS = 0.4
WARM_SECONDS = 4


class Jvm:
    """ImportedStep, which waits while PyTorch has its turn."""

    def __init__(self) -> None:
        data = [",".join(ELECTRODES), str(SAMPLES), str(RATE), str(CLASSES)]
        arguments = [sys.executable, str(HERE / "target/imported"), *data]
        command = java("ImportedStep", arguments, (*G1, "-XX:MaxRAMPercentage=50"))
        pipe = subprocess.PIPE
        # glibc keeps large blocks only in its first arena, which Python's thread has to itself.
        os.environ["MALLOC_ARENA_MAX"] = "1"
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, bufsize=1)

    def ask(self, line: str) -> str:
        assert self.process.stdin and self.process.stdout
        print(line, file=self.process.stdin)
        answer: str = self.process.stdout.readline()
        return answer.strip() or sys.exit("The JVM failed, as above.")

    def milliseconds(self, model: str, seconds: float) -> float:
        return float(self.ask(f"time {seconds} {model}"))


def pytorch_step(name: str, batch: int) -> Step:
    maker = getattr(braindecode.models, name)
    given = {"n_chans": len(ELECTRODES), "n_times": SAMPLES, "n_outputs": CLASSES, "sfreq": RATE}
    info = mne.create_info(ELECTRODES, RATE, "eeg").set_montage("standard_1005")
    given = {**given, "chs_info": info["chs"]}
    declared = inspect.signature(maker).parameters
    torch.manual_seed(0)
    model = maker(**{key: value for key, value in given.items() if key in declared})
    return step_of(model, [torch.randn(batch, len(ELECTRODES), SAMPLES)], CLASSES, rate=1e-6)


def in_turns(timers: list[Callable[[float], float]]) -> list[float]:
    rounds = [[timer(ROUND_SECONDS) for timer in timers] for _ in range(ROUNDS)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def main(names: list[str]) -> None:
    torch.set_num_threads(1)
    jvm = Jvm()
    ratios: dict[str, list[float]] = {"bigdl": [], "torch": []}
    remarks = []
    print("| model | engine | error, of the tolerance | batch | ms | PyTorch | times as fast |")
    print("|---|---|--:|--:|--:|--:|--:|")
    for name in names or sorted(set(models_dict) - DOWNLOADING):
        model = f"{{type: pytorch, class: braindecode.models.{name}}}"
        keep_to(ALL_CORES, jvm.process.pid)  # The JIT gets the other core while it warms up.
        answer = jvm.ask(f"open {model}")
        if answer.startswith("refused"):
            remarks.append(f"{name}: {answer}")
            continue
        engine, error, batch, *obstacle = answer.split(" ", 3)
        models = [model, OWN[name]] if name in OWN else [model]
        for each in models[1:]:
            jvm.ask(f"open {each}")
        for each in models:
            jvm.milliseconds(each, WARM_SECONDS)
        keep_to(ONE_CORE, jvm.process.pid)
        keep_to(ONE_CORE)
        timers = [partial(milliseconds, pytorch_step(name, int(batch)))]
        theirs, ours, *own = in_turns([*timers, *(partial(jvm.milliseconds, x) for x in models)])
        jvm.ask("close")
        ratios[engine].append(theirs / ours)
        print(
            f"| {name} | {engine}{''.join(f' ({x})' for x in obstacle)} | {float(error):.0%} "
            f"| {batch} | {ours:.1f} | {theirs:.1f} | {theirs / ours:.2f} |",
            flush=True,
        )
        remarks += [f"{name}: {ours / x:.2f} times the step of {OWN[name]}" for x in own]
    for engine, found in ratios.items():
        if found:
            median, least = statistics.median(found), min(found)
            remarks.append(f"{engine}: {len(found)} models, median {median:.2f}, least {least:.2f}")
    print("", *remarks, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
