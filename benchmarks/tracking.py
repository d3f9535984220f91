"""Measures what a cell costs in an MLflow server that is 40 ms away, beside a plain client."""

import asyncio
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

from processes import HERE
from sweeps import seconds, spec

DELAY = 0.040
CELLS = 300
ROUNDS = 3


async def carry(source: asyncio.StreamReader, target: asyncio.StreamWriter, delay: float) -> None:
    """Delays all bytes alike, as distance does, without limiting how many are under way."""
    loop = asyncio.get_running_loop()
    with suppress(ConnectionError):
        while data := await source.read(1 << 20):
            loop.call_later(delay, target.write, data)
    loop.call_later(delay, target.close)


def relay(port: int) -> int:
    """Starts a relay to a port, and returns its own."""

    async def serve(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        answers, requests = await asyncio.open_connection("127.0.0.1", port)
        await asyncio.gather(carry(reader, requests, DELAY), carry(answers, writer, 0))

    loop = asyncio.new_event_loop()
    server = loop.run_until_complete(asyncio.start_server(serve, "127.0.0.1", 0))
    threading.Thread(target=loop.run_forever, daemon=True).start()
    return int(server.sockets[0].getsockname()[1])


def plain_client(port: int, name: str) -> float:
    """The seconds for a run with 50 params and 12 metrics, in the fewest requests."""
    from mlflow import MlflowClient
    from mlflow.entities import Metric, Param

    client = MlflowClient(f"http://127.0.0.1:{port}")
    experiment = client.create_experiment(name)
    params = [Param(f"param{i}", str(i)) for i in range(50)]
    metrics = [Metric(f"metric{i}", i, 0, 0) for i in range(12)]
    start = time.perf_counter()
    for _ in range(CELLS):
        run = client.create_run(experiment).info.run_id
        client.log_batch(run, metrics, params)
        client.set_terminated(run)
    return (time.perf_counter() - start) / CELLS


def measure(folder: Path, port: int) -> None:
    far = f"http://127.0.0.1:{relay(port)}"
    sweep = [spec(folder, "tiny", 5, CELLS // 10), "--tracking-uri"]
    seconds(folder, "run", *sweep, "none")
    print(
        "| round | eegsweep, 40 ms away | Python's client, next to it | ratio |\n|---|---|---|---|"
    )
    for number in range(1, ROUNDS + 1):
        os.environ["MLFLOW_EXPERIMENT_NAME"] = f"eegsweep {number}"
        tracked = seconds(folder, "report", *sweep, far)
        ours = (tracked - seconds(folder, "report", *sweep, "none")) / CELLS
        theirs = plain_client(port, f"plain {number}")
        print(f"| {number} | {1000 * ours:.0f} ms | {1000 * theirs:.0f} ms | {ours / theirs:.2f} |")


if __name__ == "__main__":
    os.environ.update(MLFLOW_DISABLE_TELEMETRY="true", MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT="1")
    with tempfile.TemporaryDirectory() as temporary:
        command = [sys.executable, str(HERE.parent / "bin/lib/serve.py"), temporary, "0"]
        pipe = subprocess.PIPE
        with subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
        ) as mlflow:
            assert mlflow.stdout is not None
            measure(Path(temporary), int(mlflow.stdout.readline()))
