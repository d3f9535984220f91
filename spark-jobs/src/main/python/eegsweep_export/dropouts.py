"""Takes the dropout out of the layers that have it built in, so that it draws from the seed."""

import math
from typing import Any

import torch

from .draws import Arguments, Call, affine, aten
from .recurrent import LAYERS

# The negative limit of SELU, to which alpha dropout sets a value.
SELU_LIMIT = 1.7580993408473766


def expand(call: Call, op: Any, given: Arguments) -> Any:
    """The operator's result from other operators, or None if it is no layer with dropout."""
    name = op._schema.name.removeprefix("aten::")
    if name.removesuffix("_").endswith("dropout") and name != "native_dropout":
        x = given.get("input", given.get("self"))
        if not given["train"] or given["p"] == 0:
            return x
        result = dropout(call, name, x, given["p"])
        return call(aten.copy_.default, x, result) if name.endswith("_") else result
    if name == "scaled_dot_product_attention" and given["dropout_p"] > 0:
        return attention(call, given)
    if name in LAYERS and "input" in given and draws_between_layers(given):
        return recurrent(call, op, given)
    return None


def draws_between_layers(given: Arguments) -> bool:
    return bool(given["train"] and given["dropout"] > 0 and given["num_layers"] > 1)


def draws_nothing(given: Arguments) -> bool:
    """Whether an operator that PyTorch marks as random has its randomness switched off."""
    if "num_layers" in given:
        return not draws_between_layers(given)
    return given.get("dropout_p") == 0 or given.get("training") is False


def dropout(call: Call, name: str, x: Any, rate: float) -> Any:
    if rate == 1:
        return call(aten.mul.Tensor, x, 0)
    if name.removesuffix("_") == "dropout":
        return call("dropout", x, rate)
    like = x
    if name.startswith("feature"):
        sizes = [call(aten.sym_size.int, x, axis) for axis in (0, 1)]
        like = call(aten.new_ones.default, x, sizes + [1] * (x.meta.dim() - 2))
    if "alpha" not in name:
        return call(aten.mul.Tensor, x, call("dropout", like, rate))
    scale = 1 / math.sqrt((SELU_LIMIT**2 * rate + 1) * (1 - rate))
    kept = call("bernoulli", like, 1 - rate)
    shift = affine(call, kept, SELU_LIMIT * scale, SELU_LIMIT * scale * (rate - 1))
    return affine(call, x, call(aten.mul.Tensor, kept, scale), shift)


def attention(call: Call, given: Arguments) -> Any:
    query, key, value, mask = (given[name] for name in ("query", "key", "value", "attn_mask"))
    if given.get("enable_gqa"):
        copies = query.meta.shape[-3] // key.meta.shape[-3]
        key, value = (call(aten.repeat_interleave.self_int, x, copies, -3) for x in (key, value))
    scale = query.meta.shape[-1] ** -0.5 if given["scale"] is None else given["scale"]
    scores = call(
        aten.matmul.default,
        call(aten.mul.Tensor, query, scale),
        call(aten.transpose.int, key, -2, -1),
    )
    if given["is_causal"]:
        every = call(aten.ones.default, list(scores.meta.shape[-2:]), dtype=torch.bool)
        mask = call(aten.tril.default, every)
    if mask is not None and mask.meta.dtype == torch.bool:
        hidden = call(aten.logical_not.default, mask)
        scores = call(aten.masked_fill.Scalar, scores, hidden, -math.inf)
    elif mask is not None:
        scores = call(aten.add.Tensor, scores, mask)
    # A query that may see no key gets weights of 0, as in PyTorch's own attention.
    weights = call(aten._safe_softmax.default if mask is not None else aten.softmax.int, scores, -1)
    return call(aten.matmul.default, dropout(call, "dropout", weights, given["dropout_p"]), value)


def recurrent(call: Call, op: Any, given: Arguments) -> list[Any]:
    """One call for each layer."""
    layers = given["num_layers"]
    directions = 2 if given["bidirectional"] else 1
    each = len(given["params"]) // layers
    is_lstm = isinstance(given["hx"], list | tuple)
    x = given["input"]
    ends: list[list[Any]] = []
    for layer in range(layers):
        states = [
            call(aten.narrow.default, state, 0, layer * directions, directions)
            for state in (given["hx"] if is_lstm else [given["hx"]])
        ]
        own = {
            "input": dropout(call, "dropout", x, given["dropout"]) if layer else x,
            "hx": states if is_lstm else states[0],
            "params": given["params"][layer * each : (layer + 1) * each],
            "num_layers": 1,
            "dropout": 0.0,
        }
        results = call(op, *{**given, **own}.values())
        x, *last = (call("getitem", results, i) for i in range(len(states) + 1))
        ends.append(last)
    return [x, *(call(aten.cat.default, list(parts)) for parts in zip(*ends, strict=True))]
