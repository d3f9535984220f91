"""`--master slurm`: runs a command on a Spark cluster that lives as long as the command does.

This process starts the master and the driver beside itself, and a worker on each node by srun.
"""

import json
import os
import re
import secrets
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

import daemons
import machine
import slurm_node
import slurm_sizes
from install import SetupError
from options import PROPERTIES, option, properties_text, without

MASTER = "slurm"
REQUEUE = "EEGSWEEP_REQUEUE"  # Set by the script of `submit`, which is safe to run again.
LONGEST_MARGIN = 240  # The seconds before the time limit at which stopping begins.

# How the job was divided into tasks has no bearing on a step with one task on each node.
TASK_VARIABLES = re.compile(r"(SLURM|SRUN)_(NTASKS.*|NPROCS|\w+_PER_TASK|CPU_BIND.*|EXPORT_ENV)")


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


class Workers:
    """The step that runs slurm_node.py on every node."""

    def __init__(self, spark: Path, jar: Path) -> None:
        self.count = len(slurm_sizes.cores_by_node(os.environ["SLURM_JOB_CPUS_PER_NODE"]))
        command = ["srun", f"--nodes={self.count}", f"--ntasks={self.count}", "--ntasks-per-node=1"]
        command += ["--whole", "--overlap", "--cpu-bind=none", "--mpi=none", "--export=ALL"]
        # The step outlives a lost node.
        command += ["--no-kill", "--kill-on-bad-exit=0", "--wait=0"]
        self.process = subprocess.Popen(
            [*command, sys.executable, slurm_node.__file__, str(spark), str(jar)],
            env={
                key: text for key, text in os.environ.items() if not TASK_VARIABLES.fullmatch(key)
            },
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )

    def nodes(self, job: str) -> list[slurm_sizes.Node]:
        """Waits for each node to say what it has."""
        found: dict[int, slurm_sizes.Node] = {}
        for line in self.process.stdout or ():
            with suppress(ValueError, TypeError):  # A site's prolog may print too.
                index, node = json.loads(line)
                found[index] = slurm_sizes.Node(**node)
            if len(found) == self.count:
                break
        if not found:
            raise SetupError("Cannot start the workers: srun failed, as above.")
        # Where the job asked for no memory, only SLURM's own record says what it was given.
        granted = re.findall(r" Mem=([1-9]\d*)", daemons.ask("scontrol", "-d", "show", "job", job))
        nodes = [found[index] for index in sorted(found)]
        return [replace(n, memory=min([n.memory, *map(int, granted)])) for n in nodes]

    def tell(self, line: str) -> None:
        with suppress(BrokenPipeError):
            if self.process.stdin:
                self.process.stdin.write(f"{line}\n".encode())
                self.process.stdin.flush()

    def end(self) -> None:
        self.tell("stop")
        try:
            self.process.wait(20)
        except subprocess.TimeoutExpired:  # It may be waiting for a node that is lost.
            daemons.Group(self.process).end(5)


class Clock:
    """The job's time limit."""

    def __init__(self, job: str) -> None:
        self.job = job
        limit = self.ask("%l")
        self.margin = min(LONGEST_MARGIN, (limit or 0) / 4)
        self.next_look = 0.0

    def ask(self, field: str) -> int | None:
        return slurm_sizes.seconds(daemons.ask("squeue", "-h", "-j", self.job, "-o", field))

    def is_running_out(self) -> bool:
        """Asks SLURM again now and then, since a limit can be changed."""
        if time.monotonic() < self.next_look:
            return False
        left = self.ask("%L")
        self.margin = self.margin or min(LONGEST_MARGIN, (self.ask("%l") or 0) / 4)
        spare = 60 if left is None else left - self.margin
        self.next_look = time.monotonic() + min(spare, 300)
        return spare <= 0


def progress(args: list[str]) -> object:
    """Changes whenever the workspace gains a result or a checkpoint."""
    workspace = ["workspace", *option(args, "--workspace")][-1]
    if re.match(r"(?!file:)\w+://", workspace):
        return time.monotonic()  # It cannot be seen from here, so it is assumed.
    root = Path(re.sub("^file:(//)?", "", workspace)).expanduser()
    parts = [root / name for name in ("cells", "checkpoints", "tmp", "screening", "digests.json")]
    return [part.stat().st_mtime_ns for part in parts if part.exists()]


def start_driver(
    args: list[str], url: str, secret: str, nodes: list[slurm_sizes.Node], folder: Path
) -> daemons.Group:
    has_mlflow = "EEGSWEEP_MLFLOW_PYTHON" in os.environ
    if slurm_sizes.executor_room(nodes, has_mlflow) < slurm_sizes.LEAST_HEAP:
        note("This job has little memory, and may be killed. Ask for --mem=3G or more.")
    host = daemons.address()
    defaults = {
        **slurm_sizes.settings(nodes, has_mlflow),
        "spark.driver.host": host,
        "spark.ui.enabled": "false",
        "spark.task.maxFailures": "8",
    }
    text = "".join(f"{key}={value}\n" for key, value in defaults.items()) + properties_text(args)
    file = daemons.write_settings(folder / "driver.conf", daemons.secured(secret), text)
    command = [sys.executable, str(Path(__file__).with_name("launch.py"))]
    command += [*without(without(args, "--master"), PROPERTIES), "--master", url]
    environment = {**os.environ, "SPARK_LOCAL_IP": host, "SPARK_LOCAL_DIRS": str(folder)}
    options = f'{os.environ.get("SPARK_SUBMIT_OPTS", "")} "-Djava.io.tmpdir={folder}"'
    environment.update(SPARK_SUBMIT_OPTS=options, TMPDIR=str(folder))
    return daemons.Group(
        subprocess.Popen([*command, PROPERTIES, str(file)], env=environment, start_new_session=True)
    )


def supervise(args: list[str], jar: Path, spark: Path, job: str) -> int | None:
    """Returns the driver's exit code, or None if the job ran out of time or of workers."""
    clock = Clock(job)
    secret = secrets.token_hex(32)
    with ExitStack() as stack:
        folder = Path(stack.enter_context(machine.scratch()))
        master = daemons.Daemon("master.Master", spark, jar, folder, daemons.secured(secret))
        stack.callback(master.end)
        workers = Workers(spark, jar)
        stack.callback(workers.end)
        nodes = workers.nodes(job)
        url = daemons.master_url(master)
        workers.tell(f"{url} {secret}")
        cores, gpus = sum(node.cores for node in nodes), sum(node.gpus for node in nodes)
        note(f"Spark at {url}: nodes {len(nodes)}, cores {cores}, GPUs {gpus}")
        driver = start_driver(args, url, secret, nodes, folder)
        stack.callback(driver.end, 15)

        stop_at = None
        while driver.process.poll() is None:
            if stop_at is None and clock.is_running_out():
                note("The time limit is near, so each running cell writes a checkpoint.")
                workers.tell(slurm_node.CHECKPOINT)
                stop_at = time.monotonic() + clock.margin / 2
            if stop_at is not None and time.monotonic() >= stop_at:
                return None
            if workers.process.poll() is not None or master.process.poll() is not None:
                note("Spark has lost its master, or all of its workers.")
                return None
            time.sleep(0.2)
        code = driver.process.returncode
        return code if code >= 0 else 128 - code


def run(args: list[str], jar: Path, spark: Path) -> int:
    job = os.environ.get("SLURM_JOB_ID")
    if not job or "SLURM_JOB_CPUS_PER_NODE" not in os.environ:
        raise SetupError(
            "Cannot use --master slurm outside a SLURM job. Use eegsweep submit, or run this "
            "under salloc or sbatch."
        )
    for file in option(args, PROPERTIES):
        if not os.path.isfile(file):
            raise SetupError(f"Cannot find {PROPERTIES} {file}.")
    if int(os.environ.get("SLURM_RESTART_COUNT", "0")):
        # The first start has discarded the failed cells. Those failed now have had their try.
        args = [arg for arg in args if arg != "--retry-failed"]
    daemons.exit_on_signals()
    before = progress(args)
    code = supervise(args, jar, spark, job)
    if code is not None:
        return code
    if REQUEUE not in os.environ:
        note("The sweep is not done. The same command, in another job, goes on from here.")
    elif progress(args) == before:
        note("The job is not requeued, since it finished no epoch. Submit it with a longer --time.")
    else:
        note("The sweep is not done, so the job is requeued.")
        if subprocess.run(["scontrol", "requeue", job], check=False).returncode == 0:
            return 0
        note("Cannot requeue the job. Submit it again, and it goes on from here.")
    return 1
