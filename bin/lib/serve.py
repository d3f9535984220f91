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
import sys
import threading
from pathlib import Path
from urllib.parse import quote

from install import locked


def end_with_input() -> None:
    while os.read(0, 1024):
        pass
    os._exit(0)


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
    signal.signal(signal.SIGINT, lambda *_: os._exit(130))
    threading.Thread(target=end_with_input, daemon=True).start()
    listener = socket.create_server(("127.0.0.1", port))
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    print(listener.getsockname()[1], flush=True)
    os.dup2(2, 1)
    store = folder / "mlflow.db"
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
