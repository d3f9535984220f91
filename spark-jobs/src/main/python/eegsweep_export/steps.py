"""Writes the steps of a program, and works out at once those that depend on constants alone."""

import hashlib
import math
from dataclasses import dataclass
from typing import Any

import torch
from torch.utils._pytree import tree_leaves, tree_map

from . import recurrent, tensor_files
from .draws import PLAIN_CALLS, aten, named
from .refusal import Refusal

# The operators on sizes and other plain numbers that an engine knows.
ARITHMETIC = (
    *("add", "sub", "mul", "truediv", "floordiv", "mod", "pow", "neg"),
    *("sym_max", "sym_min", "sym_float", "sqrt", "trunc", "floor", "ceil"),
)

# The codes of c10::ScalarType and c10::MemoryFormat.
TYPE_NAMES = "uint8 int8 int16 int32 int64 float16 float32 float64 complex32 complex64 complex128"
CODES: dict[object, int] = {
    **{getattr(torch, name): code for code, name in enumerate(TYPE_NAMES.split())},
    torch.bool: 11,
    torch.bfloat16: 15,
    torch.contiguous_format: 0,
    torch.preserve_format: 1,
    torch.channels_last: 2,
    torch.channels_last_3d: 3,
}


@dataclass(eq=False)
class Value:
    """The result of a step, or a stored tensor.

    `meta` is a tensor without data, whose sizes may be symbols. `known` holds a constant's data.
    """

    reference: dict[str, Any] | None
    meta: Any
    known: Any = None


class Steps:
    """The steps of one graph. `constants` is shared by both graphs, and named by content."""

    def __init__(self, constants: dict[str, torch.Tensor], fake_mode: Any, batch: Any) -> None:
        self.written: list[dict[str, Any]] = []
        self._constants = constants
        self._fake_mode = fake_mode
        self._batch = batch

    def constant(self, data: Any) -> Value:
        """A constant, which is stored only if a step comes to use it."""
        convert = self._fake_mode.from_tensor
        meta = tree_map(lambda x: convert(x.detach().clone(), static_shapes=True), data)
        return Value(None, meta, data)

    def call(self, op: Any, *args: Any, **kwargs: Any) -> Any:
        """Applies an operator, whose result's shape is inferred."""
        function = PLAIN_CALLS.get(op, op)
        if op not in ("dropout", "bernoulli", "uniform") and self.are_known(args, kwargs):
            return self.fold(function, args, kwargs)
        given, keywords = tree_map(lambda x: getattr(x, "meta", x), (args, kwargs))
        with self._fake_mode, torch.no_grad():
            meta = recurrent.shapes_only(function)(*given, **keywords)
        return meta if isinstance(meta, int) else self.add(op, args, kwargs, meta)

    @staticmethod
    def are_known(args: Any, kwargs: Any) -> bool:
        return all(x.known is not None for x in tree_leaves((args, kwargs)) if isinstance(x, Value))

    def fold(self, function: Any, args: Any, kwargs: Any) -> Any:
        given, keywords = tree_map(lambda x: getattr(x, "known", x), (args, kwargs))
        result = function(*given, **keywords)
        return self.constant(result) if any(map(torch.is_tensor, tree_leaves(result))) else result

    def add(self, op: Any, args: Any, kwargs: Any, meta: Any) -> Value:
        if isinstance(op, str):
            name = f"eegsweep.{op}"
            given = dict(zip(("input", "other"), args, strict=False))
        else:
            name, given = str(op), named(op, args, kwargs)
        arguments = {key: self.encode(value) for key, value in given.items()}
        self.written.append({"operator": name, "arguments": arguments, **self._describe(meta)})
        return Value({"step": len(self.written) - 1}, meta)

    def encode(self, value: Any) -> Any:
        if isinstance(value, Value):
            value.reference = value.reference or self._store(value)
            return value.reference
        if isinstance(value, list | tuple):
            return [self.encode(item) for item in value]
        if isinstance(value, torch.dtype | torch.memory_format):
            return CODES[value]
        if isinstance(value, torch.device | torch.layout):
            return None  # An engine has its own device, and dense tensors only.
        if isinstance(value, complex):
            return self.encode(self.constant(torch.tensor(value)))
        if isinstance(value, float) and not math.isfinite(value):
            return {"real": str(value).replace("inf", "Infinity").replace("nan", "NaN")}
        if value is None or isinstance(value, bool | int | float | str):
            return value
        raise Refusal(f"Cannot store an argument of type {type(value).__name__} in a program.")

    def _store(self, value: Value) -> dict[str, Any] | None:
        data = value.known.detach()
        if data.is_complex():
            pairs = self.constant(torch.view_as_real(data.resolve_conj()))
            return self.add(aten.view_as_complex.default, (pairs,), {}, value.meta).reference
        content = str(data.dtype).encode() + tensor_files.encode({"": data})
        name = "constant " + hashlib.sha256(content).hexdigest()[:16]
        self._constants[name] = data
        return {"tensor": name}

    def _describe(self, meta: Any) -> dict[str, Any]:
        """A float tensor's shape for one example, if at most one axis grows with the batch."""
        if not torch.is_tensor(meta) or meta.dtype != torch.float32:
            return {}
        shape, axes = [], []
        for axis, size in enumerate(meta.shape):
            expression = size if isinstance(size, int) else size.node.expr
            if not isinstance(expression, int) and expression.free_symbols:
                expression = expression / self._batch
                axes.append(axis)
                if not expression.is_Integer:
                    return {}
            shape.append(int(expression))
        return {"shape": shape, "batch": (axes or [-1])[0]} if len(axes) < 2 else {}
