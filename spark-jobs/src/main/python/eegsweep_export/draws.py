"""Writes PyTorch's random operators in terms of three of eegsweep's own.

libtorch's generator is shared by all cells, and no checkpoint holds it. The operators `dropout`,
`bernoulli` and `uniform` draw from the cell's seed and step instead. When a program is checked,
each of them gives its mean, in PyTorch and on the engine alike.
"""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

import torch
from torch.utils._python_dispatch import TorchDispatchMode

from .refusal import Refusal, place_of_call

aten = torch.ops.aten

# Applies an operator, to real tensors or to the values of a program that is being written.
Call = Callable[..., Any]
Arguments = Mapping[str, Any]

# What the operators that are named by a string compute when no number is drawn.
PLAIN_CALLS: dict[str, Call] = {
    "dropout": lambda input, p: input.clone(),
    "bernoulli": lambda input, p: (
        (torch.zeros_like(input, dtype=torch.float32) + p).float().detach()
    ),
    "uniform": lambda input: torch.full_like(input, 0.5, dtype=torch.float32),
    "sub": operator.sub,
    "getitem": operator.getitem,
}


def named(op: Any, args: tuple[Any, ...], kwargs: Arguments) -> dict[str, Any]:
    """Every argument of an operator by name, defaults included."""
    schema = op._schema.arguments
    given = {**dict(zip((each.name for each in schema), args, strict=False)), **kwargs}
    return {each.name: given.get(each.name, each.default_value) for each in schema}


def is_random(op: Any) -> bool:
    return torch.Tag.nondeterministic_seeded in getattr(op, "tags", ())


def affine(call: Call, x: Any, scale: Any, shift: Any) -> Any:
    return call(aten.add.Tensor, call(aten.mul.Tensor, x, scale), shift)


def sample(call: Call, name: str, like: Any, given: Arguments) -> Any:
    """Float values in the shape of `like`, or None for a distribution that is not known here."""
    if name == "bernoulli":
        return call("bernoulli", like, given.get("p", like))
    uniform = call("uniform", like)
    if name in ("rand", "uniform"):
        low = given.get("from", 0.0)
        return affine(call, uniform, given.get("to", 1.0) - low, low)
    if name in ("randn", "normal"):
        normal = call(aten.erfinv.default, affine(call, uniform, 2, -1))
        normal = call(aten.mul.Tensor, normal, math.sqrt(2))
        return affine(call, normal, given.get("std", 1.0), given.get("mean", 0.0))
    if name == "randint":
        low = given.get("low", 0)
        count = call("sub", given["high"], low)
        return affine(call, call(aten.floor.default, affine(call, uniform, count, 0)), 1, low)
    if name == "randperm":
        return call(aten.argsort.stable, uniform, stable=True)
    if name == "exponential":
        return affine(call, call(aten.log.default, uniform), -1 / given["lambd"], 0)
    return None


def draw(call: Call, op: Any, given: Arguments, type_of: Call) -> Any:
    """The result of one of PyTorch's samplers, or None if it has no counterpart."""
    written = op._schema.name.removeprefix("aten::")
    name = written.removesuffix("_").removesuffix("_like")
    if "size" in given or "n" in given:
        size = given["size"] if "size" in given else [given["n"]]
        like = call(aten.zeros.default, size, device=torch.device("cpu"))
        kind = torch.int64 if name in ("randint", "randperm") else torch.float32
    else:
        shaping = [given[key] for key in ("self", "mean", "std") if type_of(given.get(key))]
        if not shaping:
            return None
        like, kind = shaping[0], type_of(shaping[0])
    values = sample(call, name, like, given)
    if values is None:
        return None
    if written.endswith("_"):
        return call(aten.copy_.default, like, values)
    return call(aten.to.dtype, values, given.get("dtype") or kind)


def unknown(op: Any, place: str) -> Refusal:
    return Refusal(
        f"Cannot repeat the random numbers of {op} from a cell's seed. Use dropout, rand, randn, "
        "randint, randperm or bernoulli.",
        place,
    )


class MeanDraws(TorchDispatchMode):  # type: ignore[misc]
    """Runs a module with each draw at its mean. `place` is the line of the first draw."""

    def __init__(self) -> None:
        super().__init__()
        self.place: str | None = None

    def __torch_dispatch__(
        self, op: Any, types: object, args: tuple[Any, ...] = (), kwargs: Arguments | None = None
    ) -> Any:
        given = named(op, args, kwargs or {}) if is_random(op) else {}
        if not given or given.get("dropout_p") == 0 or given.get("training") is False:
            return op(*args, **(kwargs or {}))
        if self.place is None:
            self.place = place_of_call()
        result = draw(self._call, op, given, lambda x: getattr(x, "dtype", None))
        if result is None:
            raise unknown(op, place_of_call())
        return result

    @staticmethod
    def _call(op: Any, *args: Any, **kwargs: Any) -> Any:
        return PLAIN_CALLS.get(op, op)(*args, **kwargs)
