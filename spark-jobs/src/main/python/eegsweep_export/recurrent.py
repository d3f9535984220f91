"""Keeps recurrent layers whole during an export.

To find a GRU's shapes, torch.export unrolls it, which takes a minute for a thousand steps. So it
is shown a stand-in whose shapes are known, and the real operator is put back afterwards.
"""

from collections.abc import Callable, Mapping
from typing import Any

import torch
from torch.fx import GraphModule
from torch.overrides import TorchFunctionMode

LAYERS = ("lstm", "gru", "rnn_tanh", "rnn_relu")

torch.library.define(
    "eegsweep::recurrent",
    "(str layer, Tensor input, Tensor[] hx, Tensor[] params, bool has_biases, int num_layers, "
    "float dropout, bool train, bool bidirectional, bool batch_first) -> Tensor[]",
)


def empty_results(
    layer: str, input: torch.Tensor, hx: list[torch.Tensor], *settings: Any
) -> list[torch.Tensor]:
    bidirectional, batch_first = settings[-2:]
    features = hx[0].shape[-1] * (2 if bidirectional else 1)
    # The layer works with time first, and returns a view.
    steps, examples = (input.shape[1], input.shape[0]) if batch_first else input.shape[:2]
    output = input.new_empty(steps, examples, features)
    return [output.transpose(0, 1) if batch_first else output, *map(torch.empty_like, hx)]


torch.library.register_fake("eegsweep::recurrent", empty_results)


def states(hx: Any) -> list[Any]:
    """An LSTM has two states, and the others have one."""
    return list(hx) if isinstance(hx, list | tuple) else [hx]


def shapes_only(op: Any) -> Any:
    """A function with the operator's shapes, for tensors without data."""
    if op not in [getattr(torch.ops.aten, layer).input for layer in LAYERS]:
        return op
    return lambda input, hx, *settings: empty_results("", input, states(hx), *settings)


class StandIns(TorchFunctionMode):  # type: ignore[misc]
    def __torch_function__(
        self,
        function: Callable[..., Any],
        types: object,
        args: tuple[Any, ...] = (),
        kwargs: Mapping[str, Any] | None = None,
    ) -> Any:
        layer = next((name for name in LAYERS if function is getattr(torch, name)), None)
        # A packed sequence has its parameters one place later, and cannot be exported anyway.
        if layer and not kwargs and isinstance(args[3], bool):
            return tuple(torch.ops.eegsweep.recurrent(layer, args[0], states(args[1]), *args[2:]))
        return function(*args, **(kwargs or {}))


def put_back(graphs: GraphModule) -> None:
    for part in graphs.modules():
        for node in part.graph.find_nodes(
            op="call_function", target=torch.ops.eegsweep.recurrent.default
        ):
            layer, input, hx, *settings = node.args
            node.target = getattr(torch.ops.aten, layer).input
            node.args = (input, hx if layer == "lstm" else hx[0], *settings)
        part.recompile()
