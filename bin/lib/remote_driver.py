"""Cluster mode, in which the driver runs on another machine, in a folder that is then deleted."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from install import SetupError
from options import DEPLOY_MODE, asks_help, option, spark_settings, without

IMAGE_JAR = "local:///opt/eegsweep/eegsweep.jar"
SWITCHES = ("--retry-failed",)  # Every other option takes a value.

# The application master reads these before the driver runs. StartupSettings.java has the reason.
EXECUTOR_DEATHS = {
    "spark.executor.maxNumFailures": "200",
    "spark.executor.failuresValidityInterval": "10m",
}


def is_wanted(args: list[str]) -> bool:
    mode = spark_settings(args).get("spark.submit.deployMode", "client")
    if mode not in ("client", "cluster"):
        raise SetupError(f'Cannot use {DEPLOY_MODE} "{mode}". Use client or cluster.')
    return mode == "cluster" and args[0] in ("run", "analyze", "doctor") and not asks_help(args)


def absolute(place: str) -> str:
    return place if re.match(r"\w[\w+.-]*:/", place) else os.path.abspath(place)


def with_absolute_paths(args: list[str]) -> list[str]:
    """The spec is the one argument that is neither the command, an option nor its value."""
    changed = args[:1]
    for before, arg in zip(args, args[1:], strict=False):
        name, equals, value = arg.partition("=")
        is_value = before.startswith("--") and "=" not in before and before not in SWITCHES
        if before in ("--workspace", "--data") or not (is_value or arg.startswith("-")):
            arg = absolute(arg)
        elif equals and not is_value and name in ("--workspace", "--data"):
            arg = f"{name}={absolute(value)}"
        changed.append(arg)
    return changed


def arguments(jar: Path, args: list[str], settings: Mapping[str, str]) -> list[str]:
    """The rest of spark-submit's command: its last options, the jar, and the driver's own."""
    master = settings["spark.master"]
    if master != "yarn" and not master.startswith(("spark://", "k8s://")):
        raise SetupError(f"Cannot use cluster mode with master {master}. Use yarn or a URL.")
    if args[0] != "doctor" and not option(args, "--workspace"):
        raise SetupError(
            "Cannot use cluster mode without --workspace. Give one that every machine of the "
            "cluster reaches, such as hdfs://NAMENODE/lab/workspace."
        )
    more = {key: value for key, value in EXECUTOR_DEATHS.items() if key not in settings}
    variables = "spark.yarn.appMasterEnv" if master == "yarn" else "spark.kubernetes.driverEnv"
    for name in ("MLFLOW_TRACKING_URI", "MLFLOW_EXPERIMENT_NAME"):
        value = os.environ.get(name, "")
        if value and not re.search(r"//[^/]*@", value):  # A password stays off the command line.
            more[f"{variables}.{name}"] = value
    # Spark carries these jars to the driver's machine, which lacks their paths.
    jars = ",".join(filter(None, [settings.get("spark.jars"), *option(args, "--jars")]))
    return [
        *(DEPLOY_MODE, "cluster"),
        *(word for key, value in more.items() for word in ("--conf", f"{key}={value}")),
        *(("--jars", jars) if jars else ()),
        IMAGE_JAR if master.startswith("k8s://") else str(jar),
        *with_absolute_paths(without(without(without(args, "--jars"), DEPLOY_MODE), "--master")),
    ]
