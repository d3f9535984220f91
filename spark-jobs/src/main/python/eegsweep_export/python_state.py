"""Finds the values that a module keeps in Python, where an export would take them for constants."""

import sys
from collections.abc import Iterator
from dataclasses import is_dataclass
from types import SimpleNamespace
from typing import Any

import torch

from .network import Network
from .refusal import package_of

# How many containers deep a value is looked for, and in how many of a container's items.
DEPTH, ITEMS = 3, 64

# A larger array is data, such as recordings that the file has loaded, and no counter.
LARGEST_ARRAY = 1 << 16

# The attributes in which torch.nn.Module keeps its parameters, buffers, layers and hooks.
REGISTERS = set(vars(torch.nn.Module())) - {"training"}


def holders(network: Network) -> dict[str, Any]:
    """The attributes of the layers and of their classes, and the globals of the classes' files."""
    found = {}
    for name, layer in network.module.named_modules():
        own = {key: value for key, value in vars(layer).items() if key not in REGISTERS}
        found.update({f"{name}.{key}".lstrip("."): value for key, value in own.items()})
    for kind in {base for layer in network.module.modules() for base in type(layer).__mro__}:
        home = kind.__module__
        if home in sys.modules and home.split(".")[0] not in ("torch", "builtins", "abc", "typing"):
            found.update({f"{kind.__name__}.{key}": value for key, value in vars(kind).items()})
            found.update({f"{home}.{key}": value for key, value in vars(sys.modules[home]).items()})
    return {key: value for key, value in sorted(found.items()) if not key.endswith("__")}


def leaves(network: Network) -> dict[str, Any]:
    """The holders and what they contain, each under the expression that reaches it."""
    return dict(pair for key, x in holders(network).items() for pair in within(key, x, DEPTH))


def within(key: str, value: Any, depth: int) -> Iterator[tuple[str, Any]]:
    yield key, value
    if not depth:
        return
    parts: Iterator[tuple[str, Any]] = iter(())
    if isinstance(value, dict):
        parts = ((f"{key}[{name!r}]", item) for name, item in value.items())
    elif isinstance(value, list | tuple):
        parts = ((f"{key}[{index}]", item) for index, item in enumerate(value))
        # A list that collects tensors is a log, such as of attention maps, and not a counter.
        if not (value and torch.is_tensor(value[-1])):
            yield f"len({key})", len(value)
    elif is_record(value):
        parts = ((f"{key}.{name}", item) for name, item in vars(value).items())
    for _, (name, item) in zip(range(ITEMS), parts, strict=False):
        yield from within(name, item, depth - 1)


def is_record(value: object) -> bool:
    """Whether this is a plain object with attributes, such as a configuration or a schedule."""
    if isinstance(value, type | torch.nn.Module | torch.Tensor) or not hasattr(value, "__dict__"):
        return False
    file = getattr(sys.modules.get(type(value).__module__), "__file__", None)
    is_users = bool(file) and package_of(str(file)) is None
    return is_users or is_dataclass(value) or isinstance(value, SimpleNamespace)


def values(network: Network) -> dict[str, torch.Tensor]:
    """A copy of every number, array and tensor that is no parameter or buffer, as doubles."""
    registered = {id(tensor) for tensor in network.tensors().values()}
    numpy = sys.modules.get("numpy")
    found = {}
    for key, value in leaves(network).items():
        if numpy and isinstance(value, numpy.ndarray | numpy.generic):
            if value.dtype.kind in "biuf" and value.size <= LARGEST_ARRAY:
                found[key] = torch.from_numpy(numpy.array(value, float))
        elif isinstance(value, int | float):
            number = value % 2**53 if isinstance(value, int) else value  # A double must hold it.
            found[key] = torch.tensor(number, dtype=torch.float64)
        elif torch.is_tensor(value) and id(value) not in registered:
            if value.numel() <= LARGEST_ARRAY and not (value.is_meta or value.is_complex()):
                found[key] = value.detach().to_dense().to(torch.float64, copy=True)
    return found


def changed(before: dict[str, torch.Tensor], after: dict[str, torch.Tensor]) -> list[str]:
    """A tensor's last bits may depend on where it lies in memory, but a number's do not."""

    def differ(old: torch.Tensor, new: torch.Tensor) -> bool:
        if old.shape != new.shape or not old.numel():
            return bool(old.shape != new.shape)
        allowed = 1e-5 * old.nan_to_num(0, 0, 0).abs().max() if old.dim() else 0
        return bool((old - new).nan_to_num(0).abs().max() > allowed)

    return [key for key, value in after.items() if key in before and differ(before[key], value)]


def numpy_generators(network: Network) -> list[str]:
    numpy = sys.modules.get("numpy")
    if not numpy:
        return []
    found = [numpy.random, *leaves(network).values()]
    legacy = [x for x in found if x is numpy.random or isinstance(x, numpy.random.RandomState)]
    modern = [x for x in found if isinstance(x, numpy.random.Generator)]
    states = [x.get_state(legacy=False) for x in legacy] + [x.bit_generator.state for x in modern]
    return [repr(state) for state in states]
