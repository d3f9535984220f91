"""Keeps MLflow's SQLite database off a network disk, whose locks SQLite cannot trust."""

import os
import shutil
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import machine
from install import locked


def stamp(file: Path) -> tuple[int, ...]:
    """Changes whenever the file is written or replaced."""
    if not file.exists():
        return ()
    about = file.stat()
    return about.st_ino, about.st_size, about.st_mtime_ns


class StoreCopy:
    """A working copy of a database on this machine's own disk."""

    def __init__(self, original: Path) -> None:
        self.original = original
        self.scratch = machine.scratch()
        self.file = Path(self.scratch.name) / original.name
        with locked(original.with_suffix(".lock")):
            self.taken = stamp(original)
            # A server that was killed may have left a journal, by which SQLite undoes a write.
            for part in (original, original.with_name(f"{original.name}-journal")):
                if part.exists():
                    shutil.copyfile(part, self.file.with_name(part.name))
        self.unchanged = stamp(self.file)

    def write_back(self) -> bool:
        """Returns False if another server has changed the original, which is then left alone."""
        with self.scratch:
            if stamp(self.file) == self.unchanged:
                return True
            # A request may still be writing, and the backup has whole transactions alone.
            whole = self.file.with_suffix(".whole")
            with closing(sqlite3.connect(self.file)) as source:
                with closing(sqlite3.connect(whole)) as target:
                    source.backup(target)
            with locked(self.original.with_suffix(".lock")):
                draft = self.original.with_suffix(".unsaved")
                shutil.copyfile(whole, draft)
                if stamp(self.original) != self.taken:
                    print(f"The store has changed meanwhile. This copy is {draft}", file=sys.stderr)
                    return False
                self.original.with_name(f"{self.original.name}-journal").unlink(missing_ok=True)
                os.replace(draft, self.original)
                return True
