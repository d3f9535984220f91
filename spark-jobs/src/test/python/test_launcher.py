"""The launcher's rules that need no cluster. LauncherRulesTest runs this."""

import json
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import unittest
from contextlib import closing
from pathlib import Path
from unittest import mock

import launch
import machine
import remote_driver
import slurm_sizes
import slurm_submit
from install import OFFLINE, ROOT, SetupError, install
from slurm_sizes import Node
from store_copy import StoreCopy


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name)

    def write(self, name: str, text: str) -> Path:
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
        file.chmod(0o700)
        return file


class Machine(InFolder):
    def test_the_limit_may_be_on_a_cgroup_above_the_process(self) -> None:
        self.write("proc/self/cgroup", "0::/slurm/job_7/step_0/task_0\n")
        self.write("sys/fs/cgroup/slurm/job_7/memory.max", f"{900 << 20}\n")
        self.write("sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n")
        self.assertEqual(machine.memory({}, self.folder), 900)

    def test_version_1_has_its_own_files(self) -> None:
        self.write("proc/self/cgroup", "5:cpu,memory:/slurm/job_7\n0::/\n")
        self.write("sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", str(800 << 20))
        self.assertEqual(machine.memory({}, self.folder), 800)

    def test_slurm_says_it_where_no_cgroup_does(self) -> None:
        by_core = {"SLURM_MEM_PER_CPU": "300", "SLURM_CPUS_ON_NODE": "2"}
        self.assertEqual(machine.memory(by_core, self.folder), 600)
        self.assertEqual(machine.memory({"SLURM_MEM_PER_NODE": "700"}, self.folder), 700)
        self.assertGreater(machine.memory({"SLURM_MEM_PER_NODE": "0"}, self.folder), 700)

    def test_the_nearest_mount_decides_what_is_on_the_network(self) -> None:
        lines = ["a / ext4 rw", r"b /my\040lab nfs4 rw", r"c /my\040lab/fast xfs rw"]
        mounts = self.write("mounts", "\n".join(lines))
        paths = ["/my lab/w", "/my lab/fast/w", "/my labs/w"]
        found = [machine.is_on_network(Path(path), mounts) for path in paths]
        self.assertEqual(found, [True, False, False])

    def test_java_23_is_refused(self) -> None:
        self.write("bin/java", "#!/bin/sh\necho 'openjdk full version \"23.0.1+11\"' >&2\n")
        with mock.patch.dict(os.environ, JAVA_HOME=str(self.folder)):
            self.assertRaisesRegex(SetupError, "from 17 to 22", launch.find_java)

    def test_a_compute_node_installs_nothing(self) -> None:
        with mock.patch.dict(os.environ, {"EEGSWEEP_HOME": str(self.folder), OFFLINE: "true"}):
            self.assertRaisesRegex(SetupError, "nodes share", install, "spark")


class Sizes(unittest.TestCase):
    def test_slurms_notations(self) -> None:
        self.assertEqual(slurm_sizes.cores_by_node("4(x2),8"), [4, 4, 8])
        times = map(slurm_sizes.seconds, ["0:45", "2:00:00", "1-00:00:01\n", "UNLIMITED"])
        self.assertEqual(list(times), [45, 7200, 86401, None])

    def test_all_that_runs_on_the_first_node_fits_in_the_job(self) -> None:
        settings = slurm_sizes.settings([Node(8, 16384, 0), Node(16, 16384, 0)], has_mlflow=True)
        heaps = sum(int(settings[f"spark.{part}.memory"][:-1]) for part in ("driver", "executor"))
        self.assertTrue(10000 < heaps < 0.7 * 16384, settings)
        self.assertNotIn("spark.executor.cores", settings)

    def test_each_gpu_gets_an_executor(self) -> None:
        settings = slurm_sizes.settings([Node(6, 64000, 2)], has_mlflow=False)
        self.assertEqual(settings["spark.executor.cores"], "3")
        self.assertEqual(int(1 / float(settings["spark.task.resource.gpu.amount"])), 3)
        self.assertLess(2 * int(settings["spark.executor.memory"][:-1]), 32000)


class Submitting(InFolder):
    def test_the_script_passes_any_text_on_as_it_is(self) -> None:
        texts = ["my spec.yaml", "--set", "name=$(touch x)'`touch x`\"\n#SBATCH --mem=1\né"]
        request = slurm_submit.Request.parse([*texts, "--dry-run", "--", "--nodes", "2"])
        echo = [sys.executable, "-c", "import json, sys; print(json.dumps(sys.argv[1:]))"]
        with mock.patch("planning.LAUNCHER", echo):
            said = subprocess.check_output(["bash", "-c", request.script("/a/bin/java")])
        self.assertEqual(json.loads(said), ["run", *texts, "--master", "slurm"])
        self.assertEqual(request.sbatch, ["--nodes", "2"])

    def test_a_request_for_gpus_is_seen_in_any_spelling(self) -> None:
        for words in ("--gpus-per-node=2", "-G 1", "--gres gpu:a100:2", "--gres=tmp:1,gpu:1"):
            self.assertTrue(slurm_submit.Request([], words.split(), False).wants_gpus(), words)
        for words in ("--partition gpu", "--gres=tmp:1", "--job-name=gpu"):
            self.assertFalse(slurm_submit.Request([], words.split(), False).wants_gpus(), words)

    def test_a_remote_driver_gets_absolute_paths_and_the_images_jar(self) -> None:
        args = "run --retry-failed a.yaml --set name=b --workspace=w --data hdfs://h/d --jars x.jar"
        rest = remote_driver.arguments(Path("e.jar"), args.split(), {"spark.master": "k8s://h"})
        spec, workspace = os.path.abspath("a.yaml"), os.path.abspath("w")
        self.assertEqual(
            rest[rest.index("--jars") :],
            ["--jars", "x.jar", remote_driver.IMAGE_JAR, "run", "--retry-failed", spec]
            + ["--set", "name=b", f"--workspace={workspace}", "--data", "hdfs://h/d"],
        )
        with self.assertRaisesRegex(SetupError, "without --workspace"):
            remote_driver.arguments(Path("e.jar"), ["run", "a.yaml"], {"spark.master": "yarn"})


class TorchEngine(unittest.TestCase):
    def test_a_remote_driver_gets_the_engine_that_the_plan_names_and_no_python(self) -> None:
        args = ["run", "a.yaml", "--workspace", "w"]
        for said, jars in (
            ("Net needs the torch engine: bigdl has no aten.lstm.", ["--jars", "torch.jar"]),
            ("Net is faster on the torch engine: most of its step…", ["--jars", "torch.jar"]),
            ("2 cells", []),
        ):
            with (
                mock.patch("planning.plan", return_value=subprocess.CompletedProcess([], 0, said)),
                mock.patch("engines.jars", return_value=["torch.jar"]),
                mock.patch("engines.bigdl_can_load", return_value=True),
            ):
                sent = launch.with_exports([*args, "--python", "python3"])
            self.assertEqual(sent, ["run", *jars, *args[1:]])

    def test_the_archive_fetches_the_versions_that_the_engine_is_built_for(self) -> None:
        pom = (ROOT / "training/torch/pom.xml").read_text(encoding="utf-8")
        (javacpp,) = re.findall(r"<javacpp\.version>(.*?)<", pom)
        built = {javacpp, *re.findall(r">([^<>]+)<", pom.replace("${javacpp.version}", javacpp))}
        files = list((ROOT / "conf/tools").glob("torch-*.jars"))
        self.assertTrue(files)
        for file in files:
            pinned = re.findall(r"^org\.bytedeco:\w+:([^:\s]+)", file.read_text("utf-8"), re.M)
            self.assertEqual(len(set(pinned) & built), 3, file.name)
            self.assertLessEqual(set(pinned), built, file.name)


class Store(InFolder):
    def test_of_two_copies_the_later_does_not_overwrite_the_earlier(self) -> None:
        original = self.folder / "mlflow.db"
        copies = [StoreCopy(original) for _ in range(3)]
        for number, copy in enumerate(copies[:2]):
            with closing(sqlite3.connect(copy.file)) as database:
                database.execute(f"CREATE TABLE t{number} (x)")
        self.assertEqual([copy.write_back() for copy in copies], [True, False, True])
        for suffix, table in ((".db", "t0"), (".unsaved", "t1")):
            with closing(sqlite3.connect(original.with_suffix(suffix))) as database:
                names = database.execute("SELECT name FROM sqlite_master").fetchall()
                self.assertEqual(names, [(table,)])
        self.assertFalse(any(copy.file.exists() for copy in copies))


if __name__ == "__main__":
    unittest.main()
