"""Runs a graph of the model zoo, as written, on PyTorch's own operations."""

import math
from collections.abc import Callable
from typing import Any

import torch
from torch.nn import functional

Node = dict[str, Any]  # as org.eegsweep.bench.Export prints it
FORMATS = {4: torch.channels_last, 5: torch.channels_last_3d}


def convolve(op: Node, x: torch.Tensor, *weights: torch.Tensor) -> torch.Tensor:
    sizes = {key: [window[key] for window in op["windows"]] for key in op["windows"][0]}
    if sizes["before"] != sizes["after"]:
        raise ValueError("Cannot pad unevenly")
    conv = getattr(functional, f"conv{len(op['windows'])}d")
    options = {"stride": sizes["stride"], "padding": sizes["before"], "groups": op["groups"]}
    return conv(x, *weights, dilation=sizes["dilation"], **options)


def pool(op: Node, x: torch.Tensor) -> torch.Tensor:
    axis = op["axis"] + 1
    if op["reduction"] == "MEAN" and op["size"] == x.shape[axis]:
        return x.mean(axis, keepdim=True)
    kernel, stride = (
        [op[key] if other == axis else 1 for other in range(2, x.dim())]
        for key in ("size", "stride")
    )
    kind = {"MEAN": "avg", "MAX": "max"}[op["reduction"]]
    return getattr(functional, f"{kind}_pool{x.dim() - 2}d")(x, kernel, stride)


def normalise(op: Node, x: torch.Tensor, *stored: torch.Tensor) -> torch.Tensor:
    gamma, beta, mean, variance = stored
    return functional.batch_norm(x, mean, variance, gamma, beta, True, op["momentum"], op["eps"])


def arithmetic(op: str, a: torch.Tensor, b: torch.Tensor) -> torch.Tensor:
    rank = max(a.dim(), b.dim())  # The zoo aligns shapes at their first axes.
    a, b = (x.reshape(*x.shape, *[1] * (rank - x.dim())) for x in (a, b))
    return {"PLUS": torch.add, "TIMES": torch.mul}[op](a, b)


OPERATIONS: dict[str, Callable[..., torch.Tensor]] = {
    "Apply": lambda op, x: getattr(functional, op["activation"].lower())(x),
    "Arithmetic": arithmetic,
    "BatchNorm": normalise,
    "Convolve": convolve,
    "Dropout": lambda op, x: functional.dropout(x, op["rate"]),
    "Join": lambda op, *parts: torch.cat(parts, op["axis"] + 1),
    "Linear": lambda _, *operands: functional.linear(*operands),
    "Pool": pool,
    "Softmax": lambda _, x: x.softmax(-1),
}


class Written:
    """It has the operations of the networks that Braindecode lacks, and no others."""

    def __init__(self, nodes: list[Node], channels_last: bool) -> None:
        self.nodes = nodes
        self.stored: dict[int, torch.Tensor] = {}
        for index, node in enumerate(nodes):
            if node["op"] in ("Stored", "Fixed"):
                tensor = torch.tensor(node["settings"]["values"]).reshape(node["shape"])
                if channels_last and tensor.dim() in FORMATS:
                    tensor = tensor.to(memory_format=FORMATS[tensor.dim()])
                self.stored[index] = tensor.requires_grad_(node["settings"].get("trained", False))

    def parameters(self) -> list[torch.Tensor]:
        return [tensor for tensor in self.stored.values() if tensor.requires_grad]

    def __call__(self, examples: torch.Tensor) -> torch.Tensor:
        values: list[torch.Tensor] = []
        for index, node in enumerate(self.nodes):
            op, shape = node["settings"], node["shape"]
            operands = [values[operand] for operand in node["operands"]]
            if index in self.stored:
                values.append(self.stored[index])
            elif node["op"] == "Input":
                values.append(examples.narrow(1, op["start"], math.prod(shape)).reshape(-1, *shape))
            elif node["op"] == "Reshape":
                values.append(operands[0].reshape(-1, *shape))
            elif node["op"] == "Slice":
                values.append(operands[0].narrow(op["axis"] + 1, op["from"], shape[op["axis"]]))
            else:
                values.append(OPERATIONS[node["op"]](op, *operands))
        return values[-1]
