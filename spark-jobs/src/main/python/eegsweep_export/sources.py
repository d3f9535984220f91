"""Notes the files that an export depends on, so that the next run can tell if it is stale."""

import hashlib
import os
import sys
import threading
from importlib import machinery, metadata
from types import CodeType
from typing import Any

from .refusal import package_of, place_of_call

UNRELATED = ("/proc/", "/sys/", "/dev/", "/etc/", "/usr/share/")


class Sources:
    """The user's files are known by their content, and installed ones by size and time."""

    def __init__(self) -> None:
        self._files: dict[str, dict[str, object]] = {}
        self._modules: set[str] = set()
        self._local = threading.local()
        self._distributions = metadata.packages_distributions()

    def watch(self) -> None:
        """From now on, notes each file that the model's code reads, such as a table of weights."""
        sys.addaudithook(self._audit)
        cached = machinery.SourceFileLoader.get_code

        # Python takes a .pyc file for current if its source has the same size and second.
        def get_code(loader: machinery.SourceFileLoader, fullname: str) -> CodeType | None:
            if package_of(loader.path) is not None:
                return cached(loader, fullname)
            self.add(loader.path)
            return loader.source_to_code(loader.get_data(loader.path), loader.path)

        machinery.SourceFileLoader.get_code = get_code  # type: ignore[method-assign,assignment]

    def add(self, file: str) -> None:
        path = os.path.abspath(file)
        if path in self._files or package_of(path) == "eegsweep_export" or not os.path.isfile(path):
            return
        stat = os.stat(path)
        self._files[path] = {"size": stat.st_size, "modified": stat.st_mtime_ns // 10**6}
        if package_of(path) is None:
            digest = hashlib.sha256()
            with open(path, "rb") as stream:
                while block := stream.read(1 << 20):
                    digest.update(block)
            self._files[path] = {"sha256": digest.hexdigest()}

    def files(self) -> dict[str, dict[str, object]]:
        """Every file so far, with the metadata file that holds each imported package's version."""
        for name in sorted(set(sys.modules) - self._modules):
            self._modules.add(name)
            file = getattr(sys.modules[name], "__dict__", {}).get("__file__")
            if isinstance(file, str):
                self.add(file)
            for distribution in self._distributions.get(name, []):
                folder = getattr(metadata.distribution(distribution), "_path", "")
                self.add(os.path.join(folder, "METADATA"))
                self.add(os.path.join(folder, "PKG-INFO"))
        return dict(sorted(self._files.items()))

    def _audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event != "open" or getattr(self._local, "busy", False):
            return
        file, _, flags = arguments
        if isinstance(file, int) or flags & (os.O_WRONLY | os.O_RDWR):
            return
        self._local.busy = True  # Noting a file opens files too.
        try:
            path = os.path.abspath(os.fsdecode(file))
            if package_of(path) is None and not path.startswith(UNRELATED):
                place = place_of_call()
                if place and package_of(place) is None:
                    self.add(path)
        except OSError:
            pass  # The code that opens the file meets the same error, and may expect it.
        finally:
            self._local.busy = False
