"""Refuses a module that computes something else for some size of batch."""

import sys
from collections.abc import Callable
from traceback import FrameSummary
from typing import Any

import torch
from torch.export import ExportedProgram
from torch.fx import Node
from torch.fx.node import map_arg

from .refusal import Refusal, innermost

SIZES = (*range(2, 130), 255, 256, 257, 512, 1024, 4096, 1 << 15)


def input_of(exported: ExportedProgram) -> Node:
    name = exported.graph_signature.user_inputs[0]
    return next(node for node in exported.graph.nodes if node.name == name)


def check(exported: ExportedProgram, export_for: Callable[[int], ExportedProgram]) -> None:
    """A branch on the batch's size leaves a guard, outside which the graph may not be the module.

    An operator leaves one too if it chooses its method by the size, as cdist does. So a size that
    fails a guard is exported as well, and must give the same graph.
    """
    failed = failed_guards(exported)
    while failed:
        count, guard = min(failed.items())
        other = export_for(count)
        if not are_equal(exported, other):
            frame = getattr(getattr(guard, "sloc", None), "framework_loc", None)
            frames = [(frame.filename, frame.lineno)] if isinstance(frame, FrameSummary) else []
            raise Refusal(
                f"Cannot export it: it computes something else for a batch of {count}. "
                "Remove the branch on the batch's size.",
                innermost(frames),
            )
        failed = {size: x for size, x in failed_guards(other).items() if size in failed}
        failed.pop(count, None)


def failed_guards(exported: ExportedProgram) -> dict[int, Any]:
    """The sizes for which the graph is not known to hold, each with a guard that it fails."""
    size = input_of(exported).meta["val"].shape[0].node
    return {
        count: guard
        for guard in reversed(size.shape_env.guards)
        if guard.expr.free_symbols == {size.expr}
        for count in SIZES
        if not guard.expr.subs(size.expr, count)
    }


def are_equal(first: ExportedProgram, second: ExportedProgram) -> bool:
    return calls(first) == calls(second) and all(
        torch.equal(value, second.constants[name]) for name, value in first.constants.items()
    )


def calls(exported: ExportedProgram) -> list[str]:
    """The graph as text, without slices of a whole axis, which only some exports keep."""
    lines: list[str] = []
    names: dict[Node, str] = {}
    for part in exported.graph_module.modules():
        for node in part.graph.nodes:
            if node.target is torch.ops.aten.slice.Tensor and node.args[2:] == (0, sys.maxsize):
                names[node] = names[node.args[0]]
            else:
                names[node] = f"%{len(lines)}"
                lines.append(f"{node.target} {map_arg((node.args, node.kwargs), names.get)}")
    return lines
