"""Installs what the launcher and the linters need, if it is missing.

    python3 bin/lib/install.py spark|mlflow|lint     # prints the folder

Each set of tools is a folder, named after its file in conf/tools and its content: a virtual
environment for a .txt file, and Maven's jars for a .jars file.
"""

import fcntl
import hashlib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MAVEN_COPY = "mvn -B -q -N org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy"
IVY_MODULE = """<ivy-module version="2.0" xmlns:m="http://ant.apache.org/ivy/maven">
  <info organisation="org.eegsweep" module="tools"/>
  <dependencies>
    <dependency org="{0}" name="{1}" rev="{2}" conf="default->master" transitive="false">
      <artifact name="{1}" type="jar"{3}/>
    </dependency>
  </dependencies>
</ivy-module>
"""

# Set in a batch job, whose nodes may have no network: the submitting side has installed everything.
OFFLINE = "EEGSWEEP_OFFLINE"


class SetupError(Exception):
    """Something is missing from this machine. The message says how to get it."""


def home() -> Path:
    cache = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(os.environ.get("EEGSWEEP_HOME") or Path(cache) / "eegsweep").absolute()


@contextmanager
def locked(file: Path) -> Iterator[None]:
    """Waits for a lock that ends with its holder, so an interrupted start blocks nobody."""
    file.parent.mkdir(parents=True, exist_ok=True)
    with open(file, "w", encoding="utf-8") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def run(command: list[str], otherwise: str) -> None:
    """Runs a command from the root of the checkout, and shows what it said only if it fails."""
    done = subprocess.run(
        command,
        cwd=ROOT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    if done.returncode:
        raise SetupError(done.stdout.decode(errors="replace") + otherwise)


def is_whole(folder: Path) -> bool:
    # An environment is of no use once the Python that it links to is removed.
    usable = (folder / "bin" / "python").exists() or any(folder.glob("*.jar"))
    return (folder / "complete").exists() and usable


def ivy_command(artifact: str, folder: Path) -> list[str]:
    """Spark brings Ivy, which stands in for Maven on a machine that has only the archive."""
    group, name, version, *rest = artifact.split(":")
    classifier = f' m:classifier="{rest[-1]}"' if rest else ""
    module = folder / "ivy" / "ivy.xml"
    module.parent.mkdir(parents=True, exist_ok=True)
    module.write_text(IVY_MODULE.format(group, name, version, classifier), "utf-8")
    ivy = next(install("spark").glob("lib/python*/site-packages/pyspark/jars/ivy-*.jar"))
    java = (
        os.path.join(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
    )
    pattern = folder / "[artifact]-[revision](-[classifier]).[ext]"
    return [
        *(java, "-jar", str(ivy), "-ivy", str(module)),
        *("-cache", str(module.parent), "-retrieve", str(pattern)),
    ]


def fetch_jars(folder: Path, pins: Path) -> None:
    """A pin is GROUP:NAME:VERSION, with :jar:CLASSIFIER for one platform's jar, and its hash."""
    for artifact, digest in re.findall(r"(?m)^([^#\s]+) (\w+)$", pins.read_text("utf-8")):
        maven = [*MAVEN_COPY.split(), f"-Dartifact={artifact}", f"-DoutputDirectory={folder}"]
        run(
            maven if shutil.which("mvn") else ivy_command(artifact, folder),
            f"Cannot fetch {artifact}, as above. Check the network and the disk space.",
        )
        shutil.rmtree(folder / "ivy", ignore_errors=True)
        jar = folder / ("-".join(artifact.replace(":jar:", ":").split(":")[1:]) + ".jar")
        if hashlib.sha256(jar.read_bytes()).hexdigest() != digest:
            raise SetupError(
                f"Cannot use {artifact}: its SHA-256 is not that in {pins}. "
                "Remove it from Maven's local repository, and try again."
            )


def make_environment(folder: Path, pins: Path) -> None:
    run(
        [sys.executable, "-m", "venv", str(folder)],
        "Cannot make a Python environment. On Debian or Ubuntu: apt-get install python3-venv.",
    )
    run(
        [str(folder / "bin" / "python"), "-m", "pip", "install", "--quiet", "-r", str(pins)],
        f"Cannot install {pins.stem}: pip failed, as above. Check the network and the disk space.",
    )


def fill(folder: Path, pins: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    (fetch_jars if pins.suffix == ".jars" else make_environment)(folder, pins)
    (folder / "complete").touch()


def install(name: str) -> Path:
    pins = ROOT / "conf" / "tools" / f"{name}.txt"
    pins = pins if pins.exists() else pins.with_suffix(".jars")
    folder = home() / f"{name}-{hashlib.sha256(pins.read_bytes()).hexdigest()[:12]}"
    if not is_whole(folder) and OFFLINE in os.environ:
        raise SetupError(
            f"Cannot find {folder} on this node. Set EEGSWEEP_HOME to a folder that the nodes "
            "share, and submit again."
        )
    if not is_whole(folder):
        try:
            with locked(folder.with_suffix(".lock")):
                if not is_whole(folder):
                    sys.stderr.write(f"Installing {name} into {folder} (once)\n")
                    fill(folder, pins)
        except OSError as error:
            raise SetupError(
                f"Cannot install {name}: {error}. Set EEGSWEEP_HOME to a folder that you can write."
            ) from error
    return folder


if __name__ == "__main__":
    try:
        print(install(sys.argv[1]))
    except SetupError as problem:
        sys.exit(str(problem))
