"""Reads the few options that must be known before the JVM starts. The JVM checks them all."""

import os
import re
from pathlib import Path

PROPERTIES = "--properties-file"
DEPLOY_MODE = "--deploy-mode"


def option(args: list[str], name: str) -> list[str]:
    """The values of --name VALUE and --name=VALUE."""
    return [
        arg.removeprefix(f"{name}=") if before != name else arg
        for before, arg in zip(["", *args], args, strict=False)
        if before == name or arg.startswith(f"{name}=")
    ]


def without(args: list[str], name: str) -> list[str]:
    return [
        arg
        for before, arg in zip(["", *args], args, strict=False)
        if name not in (before, arg.partition("=")[0])
    ]


def asks_help(args: list[str]) -> bool:
    return "--help" in args or "-h" in args


def properties_text(args: list[str]) -> str:
    """As for spark-submit, a file that is named takes the place of spark-defaults.conf."""
    folder = os.environ.get("SPARK_CONF_DIR")
    files = option(args, PROPERTIES) or ([f"{folder}/spark-defaults.conf"] if folder else [])
    if not files or not os.path.isfile(files[-1]):
        return ""
    return Path(files[-1]).read_text(encoding="utf-8", errors="replace")


def spark_settings(args: list[str]) -> dict[str, str]:
    """Spark's settings from every source, each overriding the one before."""
    settings = {"spark.master": os.environ.get("MASTER", "local")}
    line = r"(?m)^[ \t]*(spark\.[^\s=:]+)[ \t=:]+(.*?)[ \t\r]*$"
    settings.update(re.findall(line, properties_text(args)))
    settings.update(setting.partition("=")[::2] for setting in option(args, "--conf"))
    settings.update(("spark.master", master) for master in option(args, "--master"))
    settings.update(("spark.submit.deployMode", mode) for mode in option(args, DEPLOY_MODE))
    return settings
