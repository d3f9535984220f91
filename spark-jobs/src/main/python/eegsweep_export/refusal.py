"""Errors that name the line of the user's code which is at fault."""

import inspect
import os
import sys
import sysconfig
import traceback
from collections.abc import Callable, Iterable
from types import FrameType
from typing import Any

STANDARD_LIBRARY = sysconfig.get_paths()["stdlib"]
FRAMEWORKS = {"torch", "numpy", "einops", "sympy", "eegsweep_export"}


class Refusal(Exception):
    """The module cannot be trained as it is. `place` is FILE:LINE, and `setting` a spec's key."""

    def __init__(self, problem: str, place: str = "", setting: str = "class") -> None:
        super().__init__(problem)
        self.place = place
        self.setting = setting


def package_of(file: str) -> str | None:
    """The top-level name under which a file is installed, or None for the user's own file."""
    parts = file.split(os.sep)
    for folder in ("site-packages", "dist-packages"):
        if folder in parts[:-1]:
            return parts[parts.index(folder) + 1]
    if os.path.dirname(file) == os.path.dirname(__file__):
        return "eegsweep_export"
    return "" if file.startswith((STANDARD_LIBRARY + os.sep, "<")) else None


def is_model_code(file: str) -> bool:
    return package_of(file) not in {"", *FRAMEWORKS}


def innermost(frames: Iterable[tuple[str, int | None]]) -> str:
    """The last line in the user's own files, or else in a library of models."""
    lines = [(file, line) for file, line in frames if is_model_code(file)]
    lines = [each for each in lines if package_of(each[0]) is None] or lines
    return f"{lines[-1][0]}:{lines[-1][1]}" if lines else ""


def place_of_error(error: BaseException) -> str:
    if isinstance(error, SyntaxError):
        return f"{error.filename}:{error.lineno}"
    frames = traceback.extract_tb(error.__traceback__)
    place = innermost((frame.filename, frame.lineno) for frame in frames)
    earlier = error.__cause__ or error.__context__
    return place or (place_of_error(earlier) if earlier else "")


def place_of_call() -> str:
    return innermost((frame.filename, frame.lineno) for frame in traceback.extract_stack())


def place_of_definition(function: Any) -> str:
    code = getattr(inspect.unwrap(function), "__code__", None)
    return f"{code.co_filename}:{code.co_firstlineno}" if code else ""


def summary(error: BaseException) -> str:
    """An error's kind and first line. PyTorch's messages go on for pages."""
    lines = str(error).strip().splitlines() or [""]
    return f"{type(error).__name__}: {lines[0][:300]}".rstrip(" .:")


def line_that_changes(state: Callable[[], object], work: Callable[[], object]) -> str:
    """Does the work line by line, and returns the first line after which the state differs."""
    before = state()
    last = found = ""

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal last, found
        if found or not is_model_code(frame.f_code.co_filename):
            return None
        if state() != before:
            found = last
        last = place_of_call()
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        work()
    finally:
        sys.settrace(earlier)
    return found


def watch_calls(watch: Callable[[FrameType, str, Any], None], work: Callable[[], object]) -> None:
    """Does the work with `watch` as Python's profile function, which sees every call."""
    earlier = sys.getprofile()
    sys.setprofile(watch)
    try:
        work()
    finally:
        sys.setprofile(earlier)
