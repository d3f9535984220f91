"""Finds the jars that a command needs for its stores, which Spark does not bring."""

import os
import re
from pathlib import Path

from install import install

S3A = re.compile(r"s3a://|fs\.s3a\.")
EXTENDS = re.compile(r"""\bextends["']?\s*:\s*(?:"(.+?)"|'(.+?)'|([^,}#\r\n]+))""")


def names_s3a(file: Path, seen: set[Path]) -> bool:
    """Whether a spec, one that it extends, or a file of settings names it, outside a comment."""
    try:
        file = file.expanduser()
        if file.resolve() in seen or not file.is_file():
            return False
        seen.add(file.resolve())
        with open(file, "rb") as source:
            text = source.read(1 << 20).replace(b"\0", b"").decode(errors="replace")
    except (OSError, RuntimeError):
        return False  # The JVM says what is wrong with it.
    text = re.sub(r"(?m)(^|\s)#.*", "", text)
    parents = ("".join(match).strip() for match in EXTENDS.findall(text))
    return bool(S3A.search(text)) or any(
        names_s3a(file.parent / parent, seen) for parent in parents
    )


def jars(args: list[str]) -> list[str]:
    is_named = any(S3A.search(arg) or names_s3a(Path(arg), set()) for arg in args)
    if is_named or os.environ.get("MLFLOW_S3_ENDPOINT_URL"):
        return sorted(map(str, install("s3a").glob("*.jar")))
    return []
