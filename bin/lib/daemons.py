"""Starts Spark's master or worker for one SLURM job, closed to the other users of its node."""

import os
import re
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from install import SetupError
from slurm_sizes import DAEMON_HEAP

START_SECONDS = 300


def ask(*command: str) -> str:
    """What one of SLURM's commands prints; nothing if it fails."""
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def address() -> str:
    """This machine, as SLURM reaches it."""
    node = os.environ.get("SLURMD_NODENAME")
    found = node and re.search(r"NodeAddr=(\S+)", ask("scontrol", "show", "node", node))
    return found[1] if found else socket.gethostname()


def write_settings(file: Path, settings: Mapping[str, str], before: str = "") -> Path:
    """The file holds the job's secret, so only its owner may read it."""
    lines = [f"{key}={value}".replace("\\", "\\\\") for key, value in settings.items()]
    with open(os.open(file, os.O_WRONLY | os.O_CREAT, 0o600), "w", encoding="utf-8") as out:
        out.write("\n".join([before, "", *lines, ""]))
    return file


def secured(secret: str) -> dict[str, str]:
    return {"spark.authenticate": "true", "spark.authenticate.secret": secret}


class Group:
    """A process and all that it starts."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        self.process = process

    def end(self, patience: float = 0) -> None:
        """Gives the leader some seconds to end its children, and then kills what is left."""
        if patience:
            self.process.terminate()
            deadline = time.monotonic() + patience
            while time.monotonic() < deadline and self.is_alive():
                time.sleep(0.1)
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def is_alive(self) -> bool:
        self.process.poll()
        try:
            os.killpg(self.process.pid, 0)
        except ProcessLookupError:
            return False
        return True


class Daemon(Group):
    """A master or a worker, with its log and all of its files in a scratch folder."""

    def __init__(
        self, main: str, spark: Path, jar: Path, folder: Path, own: dict[str, str], *args: str
    ) -> None:
        self.log = folder / "daemon.log"
        host = address()
        settings = {
            **own,
            "spark.master.rest.enabled": "false",
            # Its web page cannot be switched off, and would let anybody kill the sweep.
            "spark.ui.filters": "org.eegsweep.jobs.spark.ClosedUi",
        }
        environment = {
            **os.environ,
            "SPARK_HOME": str(spark),
            "SPARK_LOCAL_IP": host,
            "SPARK_LOCAL_DIRS": str(folder),
            "SPARK_DAEMON_MEMORY": f"{DAEMON_HEAP}m",
            "SPARK_DAEMON_CLASSPATH": str(jar),
            "SPARK_DAEMON_JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData",
            "JAVA_TOOL_OPTIONS": with_temporary(folder),
            "TMPDIR": str(folder),
        }
        environment.pop("SPARK_CONF_DIR", None)  # Its log4j2.properties may hide what is awaited.
        command = [str(spark / "bin" / "spark-class"), f"org.apache.spark.deploy.{main}"]
        command += ["--host", host, "--port", "0", "--webui-port", "0", "--properties-file"]
        command += [str(write_settings(folder / "daemon.conf", settings)), *args]
        with open(self.log, "wb") as log:
            super().__init__(
                subprocess.Popen(
                    command,
                    env=environment,
                    cwd=folder,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=log,
                    start_new_session=True,
                )
            )

    def said(self) -> str:
        return self.log.read_text(encoding="utf-8", errors="replace")

    def last_words(self) -> str:
        return "\n".join(self.said().splitlines()[-15:])


def with_temporary(folder: Path) -> str:
    """JAVA_TOOL_OPTIONS that keep a JVM's temporary files in a folder that will be removed."""
    return f'{os.environ.get("JAVA_TOOL_OPTIONS", "")} "-Djava.io.tmpdir={folder}"'.strip()


def wait_for(condition: Callable[[], object], *alive: "subprocess.Popen[bytes]") -> bool:
    """Returns False if one of the processes ends first, or it takes too long."""
    deadline = time.monotonic() + START_SECONDS
    while not condition():
        if time.monotonic() > deadline or any(each.poll() is not None for each in alive):
            return False
        time.sleep(0.1)
    return True


def master_url(master: Daemon) -> str:
    pattern = re.compile(r"Starting Spark master at (\S+)\s")
    if not wait_for(lambda: pattern.search(master.said()), master.process):
        raise SetupError(f"{master.last_words()}\nCannot start Spark's master, as above.")
    return str(pattern.findall(master.said())[0])


def exit_on_signals() -> None:
    """Turns the first signal into an exception, and ignores later ones, so that clean-up runs."""
    numbers = (signal.SIGTERM, signal.SIGINT, signal.SIGHUP)

    def stop(number: int, _: object) -> None:
        for each in numbers:
            signal.signal(each, signal.SIG_IGN)
        raise SystemExit(128 + number)

    for number in numbers:
        signal.signal(number, stop)
