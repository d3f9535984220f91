"""`eegsweep submit`: writes a batch script for a sweep, and hands it to sbatch."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import build
import engines
import planning
import slurm_job
from install import OFFLINE, SetupError, home
from options import DEPLOY_MODE, option, without

DRY_RUN = "--dry-run"
GPU_OPTION = re.compile(r"-G.*|--gpus.*|(--gres=)?(.*,)?(gres[:/])?gpu([:=].*)?")

# sbatch's own options override these.
HEADER = """#!/bin/bash
#SBATCH --job-name=eegsweep
#SBATCH --output=eegsweep-%j.out
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --no-kill
"""


@dataclass(frozen=True)
class Request:
    options: list[str]  # for `run`, with the spec
    sbatch: list[str]
    is_dry: bool

    @staticmethod
    def parse(args: list[str]) -> "Request":
        split = args.index("--") if "--" in args else len(args)
        options = [arg for arg in args[:split] if arg != DRY_RUN]
        is_dry = len(options) < split
        if set(option(options, "--master")) - {slurm_job.MASTER} or option(options, DEPLOY_MODE):
            raise SetupError(
                f"Cannot submit with --master or {DEPLOY_MODE}: the job starts its own cluster."
            )
        if not is_dry and not shutil.which("sbatch"):
            raise SetupError("Cannot find sbatch. Submit from a login node of a SLURM cluster.")
        return Request(without(options, "--master"), args[split + 1 :], is_dry)

    def wants_gpus(self) -> bool:
        for before, arg in zip(["", *self.sbatch], self.sbatch, strict=False):
            if GPU_OPTION.fullmatch(arg) and (arg.startswith("-") or before == "--gres"):
                return True
        return bool(os.environ.get("SBATCH_GPUS") or "gpu" in os.environ.get("SBATCH_GRES", ""))

    def script(self, java: str) -> str:
        """It names all that it needs, since a site may pass no environment on to its jobs."""
        variables = {
            "JAVA_HOME": str(Path(java).resolve().parents[1]),
            "EEGSWEEP_HOME": str(home()),
            OFFLINE: "true",
            slurm_job.REQUEUE: "true",
        }
        lines = [f"export {name}={shlex.quote(value)}" for name, value in variables.items()]
        lines.append(f"cd {shlex.quote(os.getcwd())} || exit 2")
        command = [*planning.LAUNCHER, "run", *self.options, "--master", slurm_job.MASTER]
        return HEADER + "\n".join([*lines, f"exec {shlex.join(command)}", ""])

    def send(self, java: str) -> int:
        """Plans the sweep first, so that a mistake in it does not wait in the queue."""
        plan = planning.plan(self.options)
        if plan.returncode:
            return plan.returncode
        print(plan.stdout.splitlines()[-1], file=sys.stderr)
        if "on nominal data" in plan.stdout:
            print("The data is not here. Unless the nodes have it, the job fails.", file=sys.stderr)
        if engines.ON_TORCH.search(plan.stdout) and not self.wants_gpus():
            engines.jars(build.TORCH)  # The nodes may have no network.
        if self.is_dry:
            print(self.script(java), end="")
            return 0
        script = os.fsencode(self.script(java))
        sent = subprocess.run(["sbatch", *self.sbatch], input=script, check=False)
        return 0 if sent.returncode == 0 else 1 if {"-W", "--wait"} & set(self.sbatch) else 2
