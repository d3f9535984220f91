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
import machine
import planning
import remote_driver
import slurm_job
import slurm_submit
import stores
from install import ROOT, SetupError, home, install
from options import DEPLOY_MODE, PROPERTIES, asks_help, option, spark_settings, without

MAIN = "org.eegsweep.jobs.cli.Main"
ON_SPARK = ("run", "analyze", "doctor")
TRACKED = ("run", "analyze", "report")
COMPUTING = (*ON_SPARK, "verify", "predict")
VECTORISED = (*COMPUTING, "plan")  # A plan measures the core, for its estimate.
MASTER = re.compile(r"local.*|yarn|(spark|k8s|mesos)://.+")
JAVA_VERSIONS = range(17, 23)  # From 23 on, the Hadoop in Spark 3.5 cannot tell who the user is.
GET_JAVA = (
    "Install JDK 17. On Debian or Ubuntu: apt-get install openjdk-17-jdk-headless. "
    "Elsewhere: https://adoptium.net"
)


def find_java() -> tuple[str, int]:
    """The program, and its major version."""
    java_home = os.environ.get("JAVA_HOME")
    java = shutil.which(os.path.join(java_home, "bin", "java") if java_home else "java")
    if not java:
        raise SetupError(f"Cannot find java in {java_home or 'the PATH'}. {GET_JAVA}")
    said = subprocess.run([java, "-fullversion"], capture_output=True, text=True, check=False)
    version = re.search(r'version "(\d+)[^"]*', said.stderr)
    if not version or int(version[1]) not in JAVA_VERSIONS:
        raise SetupError(f"Cannot use {java}: Spark 3.5 needs a Java from 17 to 22. {GET_JAVA}")
    return java, int(version[1])


def vector_flag(java_version: int) -> str:
    """Lets Main load the Vector API itself where that is known to work, which spares a warning."""
    if java_version == 17:
        return "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
    return "--add-modules=jdk.incubator.vector"


def needs_mlflow(command: str, args: list[str]) -> bool:
    elsewhere = option(args, "--tracking-uri") or os.environ.get("MLFLOW_TRACKING_URI")
    is_here = not elsewhere and not remote_driver.is_wanted(args)
    return not asks_help(args) and (command == "ui" or (command in TRACKED and is_here))


def with_engine(args: list[str], default: str = "auto") -> list[str]:
    """Adds the torch engine's jars, if the command will use them."""
    if not args or args[0] not in COMPUTING or asks_help(args):
        return args
    settings = spark_settings(args)
    if args[0] not in ON_SPARK:
        settings.pop(engines.GPUS, None)  # It runs here, in no task.
    elif args[0] == "doctor" and is_local(settings["spark.master"]) and shutil.which("nvidia-smi"):
        settings.update({engines.GPUS: "1", "spark.master": ""})  # It tries each GPU that is here.
    engine = ["auto", *option(args, "--engine")][-1].lower().replace("auto", default)
    wanted = engines.torch_jar(engine, settings, option(args, "--jars"))
    if not wanted:
        return args
    return [args[0], "--jars", ",".join(map(str, engines.jars(wanted))), *args[1:]]


def with_exports(args: list[str]) -> list[str]:
    """In cluster mode the modules are exported here, and the driver finds them stored."""
    if not option(args, "--python") or not option(args, "--workspace"):
        return with_engine(args)
    plan = planning.plan(args[1:])
    if plan.returncode:
        sys.exit(plan.returncode)
    needs_torch = engines.ON_TORCH.search(plan.stdout)
    return with_engine(without(args, "--python"), "torch" if needs_torch else "auto")


def is_local(master_or_setting: str) -> bool:
    return not re.match(r"(spark\.master=)?(yarn|\w+://)", master_or_setting)


def spark_submit(spark: Path, jar: Path, args: list[str], flags: list[str]) -> list[str]:
    settings = spark_settings(args)
    is_remote = remote_driver.is_wanted(args)
    is_overridden = option(args, DEPLOY_MODE) or args[0] not in ON_SPARK
    client = [DEPLOY_MODE, "client"] if is_overridden else []
    flags = [*flags, "-Deegsweep.submitter=info"] if is_remote else flags  # For log4j2.properties.
    os.environ["SPARK_HOME"] = str(spark)
    os.environ["SPARK_SUBMIT_OPTS"] = " ".join([os.environ.get("SPARK_SUBMIT_OPTS", ""), *flags])
    # This is the weakest way to set it: --conf and spark-defaults.conf both win.
    if not is_remote:  # In local mode the driver trains, so it gets half.
        os.environ.setdefault("SPARK_DRIVER_MEMORY", f"{max(512, machine.memory() // 2)}m")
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
    args = without(args, PROPERTIES)
    if is_remote:
        return [*command, "--class", MAIN, *remote_driver.arguments(jar, args, settings)]
    return [*command, *client, str(jar), *without(args, DEPLOY_MODE)]


def plain_java(java: str, spark: Path, jar: Path, args: list[str], flags: list[str]) -> list[str]:
    """Commands that start no Spark context skip spark-submit, which costs seconds."""
    path = [os.environ.get("HADOOP_CONF_DIR"), str(spark / "jars" / "*"), str(jar)]
    classes = os.pathsep.join(filter(None, [*path, *stores.jars(args)]))
    # Most are over before the optimising compiler would pay, but the Vector API needs it.
    computes = bool(args) and args[0] in VECTORISED and not asks_help(args)
    brief = [] if computes else ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    heap = [f"-XX:MaxRAM={machine.memory()}m", "-XX:MaxRAMPercentage=50"]
    return [java, *flags, *brief, *heap, "-cp", classes, MAIN, *without(args, DEPLOY_MODE)]


def set_up(args: list[str]) -> tuple[Path, Path]:
    """Builds and installs what the command needs. Returns the jar, and Spark's home."""
    with ThreadPoolExecutor() as pool:
        pending_jar = pool.submit(build.jar)
        pending_spark = pool.submit(install, "spark")
        if needs_mlflow(args[0] if args else "", args):
            os.environ["EEGSWEEP_MLFLOW_PYTHON"] = str(install("mlflow") / "bin" / "python")
            os.environ["EEGSWEEP_MLFLOW_SERVER"] = str(Path(__file__).with_name("serve.py"))
        spark = next(pending_spark.result().glob("lib/python*/site-packages/pyspark"))
        return pending_jar.result(), spark


def prepare(args: list[str]) -> list[str]:
    java, java_version = find_java()
    command = args[0] if args else ""
    jar, spark = set_up(args)
    args = with_exports(args) if args and remote_driver.is_wanted(args) else with_engine(args)
    os.environ["EEGSWEEP_TORCH_INSTALLER"] = engines.__file__
    os.environ.update(EEGSWEEP_HOME=str(home()), OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
    os.environ["EEGSWEEP_TERMINAL"] = str(os.isatty(2) and os.environ.get("TERM") != "dumb")
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"  # Or Java could not open a file with an accent.
    flags = [f"-Dlog4j2.configurationFile={(ROOT / 'conf' / 'log4j2.properties').as_uri()}"]
    if cores := machine.job_cores(os.environ):
        flags.append(f"-XX:ActiveProcessorCount={cores}")
    if command in VECTORISED:
        flags.append(vector_flag(java_version))
    if command in ON_SPARK or "SPARK_CONF_DIR" in os.environ or option(args, PROPERTIES):
        return spark_submit(spark, jar, args, flags)
    return plain_java(java, spark, jar, args, flags)


def submit(args: list[str]) -> int:
    """Does here, where there is a network and someone to read an error, all that it can."""
    request = slurm_submit.Request.parse(args)
    java, _ = find_java()
    run = ["run", *request.options]
    set_up(run)
    gpus = ["--conf", f"{engines.GPUS}=1"] if request.wants_gpus() else []
    with_engine([*run, "--master", "spark://", *gpus])
    stores.jars(run)
    return request.send(java)


def main(args: list[str]) -> int:
    try:
        if args[:1] == ["submit"] and not asks_help(args):
            return submit(args[1:])
        if spark_settings(args)["spark.master"] == slurm_job.MASTER and not asks_help(args):
            if args[:1] and args[0] in ON_SPARK:
                find_java()
                jar, spark = set_up(args)
                return slurm_job.run(args, jar, spark)
            args = without(args, "--master")  # The command starts no Spark.
        command = prepare(args)
        os.execv(command[0], command)
    except SetupError as problem:
        print(problem, file=sys.stderr)
    except OSError as error:
        print(f"Cannot set up eegsweep: {error}. Check its permissions.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
