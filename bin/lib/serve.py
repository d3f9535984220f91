"""Serves an MLflow store on loopback, until its standard input closes.

    python serve.py FOLDER PORT

It prints its port (a free one for 0) and takes requests at once, which wait until MLflow is
loaded. Whoever starts it holds the other end of the input, so it outlives nobody, however they
end. It does in one process what `mlflow server` does in two, and so starts in half the time.
"""

import gc
import importlib
import os
import signal
import socket
import sqlite3
import sys
import threading
from pathlib import Path
from urllib.parse import quote

import machine
from install import locked
from store_copy import StoreCopy

NOT_SAVED = 3  # LocalServer.java reads this exit code.
STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}
ENDING = threading.Lock()


def end(code: int, copy: StoreCopy | None) -> None:
    """Exiting at once is safe, since SQLite has committed every request that was answered."""
    if ENDING.acquire(blocking=False):
        try:
            os._exit(code if copy is None or copy.write_back() else NOT_SAVED)
        except (OSError, sqlite3.Error) as error:
            print(f"Cannot write the store back: {error}", file=sys.stderr)
            os._exit(NOT_SAVED)


def end_with_input(copy: StoreCopy | None) -> None:
    while os.read(0, 1024):
        pass
    end(0, copy)


def end_with_signal(copy: StoreCopy | None) -> None:
    end(128 + signal.sigwait(STOP_SIGNALS), copy)


def database(file: Path) -> str:
    return f"sqlite:///{quote(str(file))}"


def create(file: Path) -> None:
    """Makes the tables under another name, since MLflow cannot open a half-made database."""
    with locked(file.with_suffix(".lock")):
        if not file.exists():
            draft = file.with_suffix(".draft")
            for left in file.parent.glob(f"{draft.name}*"):
                left.unlink()
            engine = importlib.import_module("sqlalchemy").create_engine(database(draft))
            importlib.import_module("mlflow.store.db.utils")._initialize_tables(engine)
            engine.dispose()
            draft.rename(file)


def main(folder: Path, port: int) -> None:
    # Loading MLflow, and listing runs, make millions of objects: by default Python would search
    # them for cycles again and again.
    gc.set_threshold(200_000)
    store = folder / "mlflow.db"
    # A job's workspace is shared with other nodes, whatever its file system is called.
    is_shared = "SLURM_JOB_ID" in os.environ or machine.is_on_network(folder)
    copy = StoreCopy(store) if is_shared else None
    store = copy.file if copy else store
    signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)  # Or uvicorn would take them.
    for wait in (end_with_input, end_with_signal):
        threading.Thread(target=wait, args=[copy], daemon=True).start()
    listener = socket.create_server(("127.0.0.1", port))
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    print(listener.getsockname()[1], flush=True)
    os.dup2(2, 1)
    os.environ.update(
        # Left alone, MLflow calls out to the network.
        MLFLOW_DISABLE_TELEMETRY="true",
        MLFLOW_MODEL_CATALOG_URI="",
        MLFLOW_SERVER_ENABLE_JOB_EXECUTION="false",
        # What `mlflow server` hands to its worker, in the version that conf/tools pins.
        _MLFLOW_SERVER_FILE_STORE=database(store),
        _MLFLOW_SERVER_REGISTRY_STORE=database(store),
        _MLFLOW_SERVER_ARTIFACT_ROOT="mlflow-artifacts:/",
        _MLFLOW_SERVER_ARTIFACT_DESTINATION=(folder / "artifacts").as_uri(),
        _MLFLOW_SERVER_SERVE_ARTIFACTS="true",
        _MLFLOW_SGI_NAME="uvicorn",
    )
    create(store)
    uvicorn = importlib.import_module("uvicorn")
    config = uvicorn.Config("mlflow.server.fastapi_app:app", access_log=False)
    uvicorn.Server(config).run(sockets=[listener])


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute(), int(sys.argv[2]))
