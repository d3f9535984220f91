"""Runs after the manual's example, in its session, and checks the rest of the Python module."""

import os
from concurrent.futures import CancelledError
from pathlib import Path

import numpy as np
from eegsweep import BadInput, Sweep, SweepListener, SweepProgress
from pyspark.sql import SparkSession


class Canceller(SweepListener):
    def on_progress(self, progress: SweepProgress) -> None:
        if progress.stage == "Training" and progress.done == 1:
            SparkSession.active().sparkContext.cancelAllJobs()


def raised(sweep: Sweep, kind: type[Exception]) -> str:
    try:
        sweep.run()
    except kind as error:
        return str(error)
    raise AssertionError(f"No {kind}")


demo = Sweep.read(Path("sweeps/demo.yaml")).workspace("w").tracking_uri("none")
short = demo.set("training.epochs", np.int64(2))
os.chdir("sweeps")  # Paths mean what they meant when they were given.

status = short.status()
assert (status.finished, status.pending) == (short.plan().cells, 0), status
result = short.report()
assert result.failures() == []
assert Path(result.report_path()).is_file()
assert result.paper_path() is None
assert result.predictions().count() == result.cells().toPandas()["test_examples"].sum()
assert short.analyze(None, "scalp-maps").failures() == []

assert 'Did you mean "epochs"?' in raised(demo.set("training.epoch", 2), BadInput)
assert "was cancelled" in raised(
    short.set("seeds", range(7, 57)).listener(Canceller()), CancelledError
)
print("The Python module works.")
