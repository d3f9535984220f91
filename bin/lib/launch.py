"""Sets up what a command needs, and then becomes its JVM.

Options are checked by the JVM, which gets them all. Only those that must be known before it
starts are also read here.
"""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import build
import engines
import stores
from install import ROOT, SetupError, home, install

MAIN = "org.eegsweep.jobs.cli.Main"
PROPERTIES = "--properties-file"
ON_SPARK = ("run", "analyze")
TRACKED = (*ON_SPARK, "report")
COMPUTING = (*ON_SPARK, "verify", "predict")
MASTER = re.compile(r"local.*|yarn|(spark|k8s|mesos)://.+")
GET_JAVA = (
    "Install JDK 17. On Debian or Ubuntu: apt-get install openjdk-17-jdk-headless. "
    "Elsewhere: https://adoptium.net"
)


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


def find_java() -> tuple[str, int]:
    """The program, and its major version."""
    java_home = os.environ.get("JAVA_HOME")
    java = shutil.which(os.path.join(java_home, "bin", "java") if java_home else "java")
    if not java:
        raise SetupError(f"Cannot find java in {java_home or 'the PATH'}. {GET_JAVA}")
    said = subprocess.run([java, "-fullversion"], capture_output=True, text=True, check=False)
    version = re.search(r'version "(\d+)[^"]*', said.stderr)
    if not version or int(version[1]) < 17:
        raise SetupError(f"Cannot use {java}: it is not Java 17 or newer. {GET_JAVA}")
    return java, int(version[1])


def vector_flag(java_version: int) -> str:
    """Lets Main load the Vector API itself where that is known to work, which spares a warning."""
    if java_version == 17:
        return "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
    return "--add-modules=jdk.incubator.vector"


def heap() -> str:
    """Half of the memory of this machine or container: in local mode the driver trains."""
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    for file in ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"):
        limit = Path(file).read_text(encoding="ascii").strip() if os.access(file, os.R_OK) else ""
        if limit.isdigit():
            memory = min(memory, int(limit))
    return f"{max(1024, memory // 2 >> 20)}m"


def needs_mlflow(command: str, args: list[str]) -> bool:
    elsewhere = option(args, "--tracking-uri") or os.environ.get("MLFLOW_TRACKING_URI")
    asks_help = "--help" in args or "-h" in args
    return not asks_help and (command == "ui" or (command in TRACKED and not elsewhere))


def with_engine(args: list[str]) -> list[str]:
    """Adds the torch engine's jar, if the command will use it."""
    if not args or args[0] not in COMPUTING or {"--help", "-h"} & set(args):
        return args
    settings = {"spark.master": os.environ.get("MASTER", "local")}
    settings.update(engines.spark_defaults(option(args, PROPERTIES)))
    settings.update(setting.partition("=")[::2] for setting in option(args, "--conf"))
    settings.update(("spark.master", master) for master in option(args, "--master"))
    if args[0] not in ON_SPARK:
        settings.pop(engines.GPUS, None)  # It runs here, in no task.
    engine = ["auto", *option(args, "--engine")][-1].lower()
    wanted = engines.torch_jar(engine, settings, option(args, "--jars"))
    return [args[0], "--jars", str(build.jar(wanted)), *args[1:]] if wanted else args


def is_local(master_or_setting: str) -> bool:
    return not re.match(r"(spark\.master=)?(yarn|\w+://)", master_or_setting)


def spark_submit(spark: Path, jar: Path, args: list[str], flags: list[str]) -> list[str]:
    os.environ["SPARK_HOME"] = str(spark)
    os.environ["SPARK_SUBMIT_OPTS"] = " ".join([os.environ.get("SPARK_SUBMIT_OPTS", ""), *flags])
    # This is the weakest way to set it: --conf and spark-defaults.conf both win.
    os.environ.setdefault("SPARK_DRIVER_MEMORY", heap())
    command = [str(spark / "bin" / "spark-submit")]
    for master in filter(MASTER.fullmatch, option(args, "--master")[-1:]):
        command += ["--master", master]
    for setting in option(args, "--conf"):
        if re.match(r"spark\.[^=]+=", setting):
            command += ["--conf", setting]
    named = [*option(args, "--master"), *option(command, "--conf")]
    for file in option(args, PROPERTIES)[-1:]:
        if not os.path.isfile(file):
            raise SetupError(f"Cannot find {PROPERTIES} {file}. See the files in {ROOT / 'conf'}.")
        command += [PROPERTIES, file]
        named += re.findall(r"(?m)^\s*spark\.master[\s=:]+(\S+)", Path(file).read_text("latin-1"))
    connectors = stores.jars(args)
    os.environ["SPARK_DIST_CLASSPATH"] = os.pathsep.join(
        filter(None, [os.environ.get("SPARK_DIST_CLASSPATH"), *connectors])
    )
    if all(map(is_local, named)) and not {"SPARK_CONF_DIR", "MASTER"} & os.environ.keys():
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")  # Spares a look-up of the host.
    elif connectors and args[0] in ON_SPARK:
        args = [*args, "--jars", ",".join(connectors)]
    return [*command, str(jar), *without(args, PROPERTIES)]


def plain_java(java: str, spark: Path, jar: Path, args: list[str], flags: list[str]) -> list[str]:
    """Commands that start no Spark context skip spark-submit, which costs seconds."""
    path = [os.environ.get("HADOOP_CONF_DIR"), str(spark / "jars" / "*"), str(jar)]
    classes = os.pathsep.join(filter(None, [*path, *stores.jars(args)]))
    # Most are over before the optimising compiler would pay, but the Vector API needs it.
    computes = args[:1] in (["verify"], ["predict"])
    brief = [] if computes else ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    return [java, *flags, *brief, "-XX:MaxRAMPercentage=50", "-cp", classes, MAIN, *args]


def prepare(args: list[str]) -> list[str]:
    java, java_version = find_java()
    command = args[0] if args else ""
    with ThreadPoolExecutor() as pool:
        pending_jar = pool.submit(build.jar)
        pending_spark = pool.submit(install, "spark")
        if needs_mlflow(command, args):
            os.environ["EEGSWEEP_MLFLOW_PYTHON"] = str(install("mlflow") / "bin" / "python")
            os.environ["EEGSWEEP_MLFLOW_SERVER"] = str(Path(__file__).with_name("serve.py"))
        jar = pending_jar.result()
        args = with_engine(args)
        spark = next(pending_spark.result().glob("lib/python*/site-packages/pyspark"))
    os.environ.update(EEGSWEEP_HOME=str(home()), OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
    os.environ["EEGSWEEP_TERMINAL"] = str(os.isatty(2) and os.environ.get("TERM") != "dumb")
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"  # Or Java could not open a file with an accent.
    flags = [f"-Dlog4j2.configurationFile={(ROOT / 'conf' / 'log4j2.properties').as_uri()}"]
    if command in COMPUTING:
        flags.append(vector_flag(java_version))
    if command in ON_SPARK or "SPARK_CONF_DIR" in os.environ or option(args, PROPERTIES):
        return spark_submit(spark, jar, args, flags)
    return plain_java(java, spark, jar, args, flags)


def main() -> int:
    try:
        command = prepare(sys.argv[1:])
        os.execv(command[0], command)
    except SetupError as problem:
        print(problem, file=sys.stderr)
    except OSError as error:
        print(f"Cannot set up eegsweep: {error}. Check its permissions.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 2


if __name__ == "__main__":
    sys.exit(main())
