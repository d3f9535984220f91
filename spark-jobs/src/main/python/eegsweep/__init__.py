"""Runs eegsweep's sweeps in a PySpark session. It wraps org.eegsweep.api; see docs/library.md.

The session needs the jar: start it with --jars eegsweep.jar --py-files eegsweep.jar.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from py4j.java_gateway import JavaClass, is_instance_of
from py4j.protocol import Py4JJavaError
from pyspark.java_gateway import ensure_callback_server_started
from pyspark.sql import DataFrame, SparkSession

__all__ = [
    "BadInput",
    "Sweep",
    "SweepListener",
    "SweepPlan",
    "SweepProgress",
    "SweepResult",
    "SweepStatus",
]

Location = str | os.PathLike[str]


class BadInput(ValueError):
    """A fault in the spec, the data or an option. The message says where, and how to mend it."""


@dataclass(frozen=True)
class SweepProgress:
    """How far a stage has come. The fraction weighs the tasks by their cost."""

    stage: str
    done: int
    total: int
    fraction: float


class SweepListener:
    """Receives a sweep's progress and messages. By default it prints the messages."""

    def on_start(self, sweep: str, folder: str) -> None:
        """A sweep is locked, and its results will be written to this folder."""

    def on_progress(self, progress: SweepProgress) -> None:
        """A stage has begun, or one of its tasks has ended."""

    def on_message(self, message: str) -> None:
        """A remark or a warning."""
        print(message, file=sys.stderr)

    def on_result(self, text: str) -> None:
        """A table or an address, as the command line prints it."""


@dataclass(frozen=True)
class SweepPlan:
    """The size of a sweep that has been checked against its data."""

    cells: int
    core_hours: float
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class SweepStatus:
    """The numbers of a sweep's cells in each state, and a line for each failure."""

    finished: int
    failed: int
    pending: int
    failures: list[str]
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


class SweepResult:
    """The results of a sweep. docs/formats.md describes the columns."""

    def __init__(self, java: Any, spark: SparkSession) -> None:  # noqa: ANN401
        self._java = java
        self._spark = spark

    def cells(self) -> DataFrame:
        """A row for each finished or failed cell of each variant."""
        return DataFrame(self._java.cells(), self._spark)

    def table(self) -> DataFrame:
        """A row for each variant, compared with the baseline."""
        return DataFrame(self._java.table(), self._spark)

    def predictions(self) -> DataFrame:
        """A row for each test example of each finished cell of each variant."""
        return DataFrame(self._java.predictions(), self._spark)

    def report_path(self) -> str:
        """The path or URI of report.html; for a folder, that of the first sweep."""
        return str(self._java.reportPath())

    def report_paths(self) -> list[str]:
        """The path or URI of each sweep's report.html."""
        return _texts(self._java.reportPaths())

    def paper_path(self) -> str | None:
        """The path or URI of paper.html, for a folder that has a _paper.yaml."""
        path = self._java.paperPath()
        return str(path.get()) if path.isPresent() else None

    def failures(self) -> list[str]:
        """A line for each cell or analysis that failed, with its cause."""
        return _texts(self._java.failures())

    def __str__(self) -> str:
        return str(self._java.toString())


@dataclass(frozen=True)
class Sweep:
    """A spec, or a folder of specs, with the options to run it. Each option returns a new sweep.

    The actions raise BadInput, OSError if storage or a Spark job fails, and CancelledError. They
    use the active session unless they are given one.
    """

    _spec: str
    _calls: tuple[tuple[str, tuple[str | float, ...]], ...] = ()
    _listener: SweepListener = field(default_factory=SweepListener)

    @staticmethod
    def read(spec: Location) -> Sweep:
        """The sweep of a YAML file, or the sweeps of a folder: a path or a URI."""
        return Sweep(_absolute(spec))

    def set(self, path: str, value: object) -> Sweep:
        """Overrides a setting in every variant. A str is YAML; lists and dicts are taken too."""
        return self._with("set", path, value if isinstance(value, str) else _yaml(value))

    def workspace(self, location: Location) -> Sweep:
        """Where trials, cells and reports are kept. The default is ./workspace."""
        return self._with("workspace", _absolute(location))

    def data(self, location: Location) -> Sweep:
        """The folder that holds the named data sets."""
        return self._with("data", _absolute(location))

    def tracking_uri(self, uri: str) -> Sweep:
        """An MLflow server, or "none". The default is MLFLOW_TRACKING_URI."""
        return self._with("trackingUri", uri)

    def engine(self, name: str) -> Sweep:
        """The engine: bigdl, torch, or the default, auto."""
        return self._with("engine", name)

    def python(self, interpreter: Location) -> Sweep:
        """The interpreter that exports PyTorch modules, such as sys.executable. It runs code."""
        return self._with("python", os.fspath(interpreter))

    def jar(self, path: Location) -> Sweep:
        """Adds a jar of your own models, or of an engine."""
        return self._with("jar", _absolute(path))

    def checkpoint_every(self, seconds: float) -> Sweep:
        """The time between a cell's checkpoints. The default is 30."""
        return self._with("checkpointEvery", float(seconds))

    def retry_failed(self) -> Sweep:
        """Makes run train the failed cells again."""
        return self._with("retryFailed")

    def listener(self, listener: SweepListener) -> Sweep:
        """Where progress and messages go."""
        return replace(self, _listener=listener)

    def plan(self, spark: SparkSession | None = None) -> SweepPlan:
        """Checks the spec against its data, and counts its cells."""
        plan = self._act("plan", spark or SparkSession.active())
        return SweepPlan(plan.cells(), plan.coreHours(), plan.toString())

    def status(self, spark: SparkSession | None = None) -> SweepStatus:
        """Counts the finished, failed and pending cells."""
        status = self._act("status", spark or SparkSession.active())
        failures = _texts(status.failures())
        return SweepStatus(
            status.finished(), status.failed(), status.pending(), failures, status.toString()
        )

    def run(self, spark: SparkSession | None = None) -> SweepResult:
        """Prepares, trains, tracks and reports the sweep, skipping the cells that are done."""
        session = spark or SparkSession.active()
        return SweepResult(self._act("run", session), session)

    def report(self, spark: SparkSession | None = None) -> SweepResult:
        """Writes the report from the cells that are done."""
        session = spark or SparkSession.active()
        return SweepResult(self._act("report", session), session)

    def analyze(self, spark: SparkSession | None = None, *only: str) -> SweepResult:
        """Runs the named analyses, or else all, on the finished cells."""
        session = spark or SparkSession.active()
        gateway = session.sparkContext._gateway
        names = gateway.new_array(gateway.jvm.java.lang.String, len(only))
        for index, name in enumerate(only):
            names[index] = name
        return SweepResult(self._act("analyze", session, names), session)

    def _with(self, method: str, *arguments: str | float) -> Sweep:
        return replace(self, _calls=(*self._calls, (method, arguments)))

    def _act(self, action: str, spark: SparkSession, *arguments: object) -> Any:  # noqa: ANN401
        gateway = spark.sparkContext._gateway
        api = gateway.jvm.org.eegsweep.api.Sweep
        if not isinstance(api, JavaClass):
            raise BadInput("Cannot find eegsweep in Spark. Start it with --jars eegsweep.jar.")
        ensure_callback_server_started(gateway)
        with _python_errors(spark):
            # The JVM's working directory is the one in which Spark started.
            sweep = api.read(self._spec).workspace(_absolute("workspace"))
            for method, values in self._calls:
                sweep = getattr(sweep, method)(*values)
            sweep = sweep.listener(_JavaListener(self._listener))
            return getattr(sweep, action)(spark._jsparkSession, *arguments)


class _JavaListener:
    """Presents a SweepListener to the JVM."""

    class Java:
        implements = ("org.eegsweep.api.SweepListener",)

    def __init__(self, listener: SweepListener) -> None:
        self.onStart = listener.on_start
        self.onMessage = listener.on_message
        self.onResult = listener.on_result
        self._on_progress = listener.on_progress

    def onProgress(self, java: Any) -> None:  # noqa: ANN401
        self._on_progress(SweepProgress(java.stage(), java.done(), java.total(), java.fraction()))


@contextmanager
def _python_errors(spark: SparkSession) -> Iterator[None]:
    """Raises the API's exceptions as Python's, with their messages and no Java trace."""
    errors = {
        "org.eegsweep.core.BadInput": BadInput,
        "java.io.UncheckedIOException": OSError,
        "java.util.concurrent.CancellationException": CancelledError,
    }
    try:
        yield
    except Py4JJavaError as error:
        for java, python in errors.items():
            if is_instance_of(spark.sparkContext._gateway, error.java_exception, java):
                raise python(error.java_exception.getMessage()) from None
        raise


def _absolute(location: Location) -> str:
    text = os.fspath(location)
    as_given = not text.strip() or ":/" in text or text.startswith("~")
    return text if as_given else os.path.join(os.getcwd(), text)


def _yaml(value: object) -> str:
    """JSON is YAML. NumPy's numbers and arrays, ranges and paths become plain values."""

    def plain(other: Any) -> object:  # noqa: ANN401
        if isinstance(other, os.PathLike):
            return _absolute(other)
        return other.tolist() if hasattr(other, "tolist") else list(other)

    return json.dumps(value, default=plain, ensure_ascii=False)


def _texts(java_list: Any) -> list[str]:  # noqa: ANN401
    return [str(text) for text in java_list]
