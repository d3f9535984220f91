"""Finds the class that a spec names, and turns the spec's text into its arguments."""

import importlib
import importlib.util
import inspect
import re
import sys
from collections.abc import Callable, Mapping
from functools import cache, reduce
from pathlib import Path
from types import ModuleType
from typing import Any

import torch

from .refusal import Refusal, place_of_definition, place_of_error, summary

WORDS = {"true": True, "false": False, "None": None}
FILLED = {
    "n_chans": "$electrodes",
    "n_times": "$samples",
    "n_outputs": "$classes",
    "sfreq": "$rate",
}


def find(name: str) -> Callable[..., Any]:
    """`name` is FILE.py:NAME, MODULE:NAME or MODULE.NAME. A function may stand for a class."""
    source, _, attribute = name.rpartition(":" if ":" in name else ".")
    try:
        module = import_file(source) if source.endswith(".py") else importlib.import_module(source)
    except (Exception, SystemExit) as error:
        problem = f"Cannot import {source} with {sys.executable}: {summary(error)}."
        raise Refusal(problem, place_of_error(error)) from error
    try:
        found: Any = reduce(getattr, attribute.split("."), module)
    except AttributeError:
        found = None
    if not callable(found):
        known = [key for key, value in vars(module).items() if is_network(value)]
        raise Refusal(f"Cannot find {attribute} in {source}. It has: {', '.join(known) or 'none'}.")
    return found  # type: ignore[no-any-return]


def is_network(value: object) -> bool:
    return isinstance(value, type) and issubclass(value, torch.nn.Module)


@cache
def import_file(file: str) -> ModuleType:
    """Imports a file as a member of its package, if it is in one, so that relative imports work."""
    path = Path(file)
    root, names = path.parent, [path.stem]
    while (root / "__init__.py").exists() and root.name.isidentifier():
        root, names = root.parent, [root.name, *names]
    if len(names) > 1 and path.stem.isidentifier():
        sys.path.insert(1, str(root))
        return importlib.import_module(".".join(names))
    name = path.stem if path.stem.isidentifier() else "network"
    if getattr(sys.modules.get(name), "__file__", None) == file:
        return sys.modules[name]
    while name in sys.modules:
        name += "_"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec and spec.loader
    sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(sys.modules[name])
    except BaseException:
        del sys.modules[name]
        raise
    return sys.modules[name]


def parameters(maker: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    """The named parameters, with those of the base classes to which **kwargs passes the rest."""
    found: dict[str, inspect.Parameter] = {}
    bases = maker.__mro__ if isinstance(maker, type) else ()
    for function in [vars(base)["__init__"] for base in bases if "__init__" in vars(base)] or [
        maker
    ]:
        own = inspect.signature(function).parameters
        found = {**own, **found}
        if all(each.kind != each.VAR_KEYWORD for each in own.values()):
            break
    return found


def arguments(maker: Callable[..., Any], request: Mapping[str, Any]) -> dict[str, Any]:
    rate = request["rate"]
    facts = {
        "$electrodes": len(request["electrodes"]),
        "$samples": request["samples"],
        "$classes": request["classes"],
        "$rate": int(rate) if rate == int(rate) else rate,
    }
    declared = parameters(maker)
    given = {name: facts[fact] for name, fact in FILLED.items() if name in declared}
    if "chs_info" in declared:
        given["chs_info"] = channel_info(request["electrodes"], rate)
    for name, written in request["args"].items():
        given[name] = typed(written, declared.get(name), facts)
    try:
        inspect.signature(maker).bind(**given)
    except TypeError as error:
        names = ", ".join(inspect.signature(maker).parameters) or "none"
        place = place_of_definition(vars(maker).get("__init__", maker))
        raise Refusal(
            f"Cannot build it: {error}. Its arguments: {names}.", place, "args"
        ) from error
    return given


def typed(written: Any, parameter: inspect.Parameter | None, facts: Mapping[str, Any]) -> Any:
    """A spec's scalars arrive as text. A parameter's annotation or default settles doubts."""
    default = parameter.default if parameter else None
    if isinstance(written, dict):
        return {key: typed(value, None, facts) for key, value in written.items()}
    if isinstance(written, list):
        items = [typed(item, None, facts) for item in written]
        return tuple(items) if isinstance(default, tuple) else items
    if written is None:
        return None
    if written.startswith("$"):
        if written not in facts:
            raise Refusal(f"Unknown value {written}. Use one of: {', '.join(facts)}.", "", "args")
        return facts[written]
    if parameter and parameter.annotation in (str, "str"):
        return written
    if isinstance(default, bool) and written.lower() in ("yes", "no", "on", "off"):
        return written.lower() in ("yes", "on")
    for word in (written, written.lower()):
        if word in WORDS:
            return WORDS[word]
    if re.fullmatch(r"[-+]?[0-9]+", written):
        return int(written)
    if re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", written):
        return float(written)
    if match := re.fullmatch(r"torch\.nn\.(\w+)", written):
        if not is_network(getattr(torch.nn, match[1], None)):
            raise Refusal(f"Cannot find the layer {written}.", "", "args")
        return getattr(torch.nn, match[1])
    return written


def channel_info(names: list[str], rate: float) -> list[dict[str, Any]]:
    """MNE's records of the electrodes, placed by the 10-05 system where MNE is installed."""
    try:
        import mne
    except ImportError:
        return [{"ch_name": name} for name in names]
    info = mne.create_info(names, rate, "eeg")
    info.set_montage("standard_1005", match_case=False, on_missing="ignore", verbose="error")
    return list(info["chs"])
