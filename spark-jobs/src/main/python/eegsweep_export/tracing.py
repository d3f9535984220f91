"""Exports a module with torch.export, and translates the exported graph into steps."""

import operator
import re
from collections.abc import Iterator, Mapping
from typing import Any

import torch
from torch.fx import GraphModule, Node
from torch.fx.node import map_arg
from torch.utils._pytree import tree_leaves

from . import batch_sizes, draws, dropouts, idioms, recurrent
from .batch_sizes import input_of
from .draws import aten
from .network import Network
from .refusal import Refusal, innermost, place_of_error, summary
from .steps import ARITHMETIC, Steps, Value

ASSERTIONS = ("aten._assert", "aten.sym_constrain_range", "aten._print", "profiler.")


def export(network: Network, examples: int) -> torch.export.ExportedProgram:
    """The graph serves any batch of two or more, unless `examples` is one."""
    exported = trace(network, examples)
    if examples > 1:
        batch_sizes.check(exported, lambda count: trace(network, count))
    return exported


def trace(network: Network, examples: int) -> torch.export.ExportedProgram:
    """Tracing reads the batch's shape alone, so its memory is never touched."""
    tensors = idioms.TensorIdioms()
    try:
        with recurrent.StandIns(), tensors, idioms.symbolic_len(network):
            exported = torch.export.export(
                network.module,
                (torch.empty(examples, *network.shape),),
                dynamic_shapes=({0: torch.export.Dim.DYNAMIC},) if examples > 1 else None,
                strict=False,
            )
        tensors.raise_hidden_branch()
    except Exception as error:
        reason = summary(error)
        if "DataDependent" in reason:
            reason = "it branches on a tensor's values, or takes one as a size. Use torch.where"
        elif "specialized" in str(error):
            reason = "it works for one size of batch only. Keep x.shape[0] out of loops and int()"
        raise Refusal(f"Cannot export it: {reason}.", place_of_error(error)) from error
    recurrent.put_back(exported.graph_module)
    return exported


def place_of(node: Node) -> str:
    found = re.findall(r'File "([^"]+)", line (\d+)', node.meta.get("stack_trace") or "")
    return innermost((file, int(line)) for file, line in found)


def storages(node: Node) -> set[int]:
    """Identifies the memory of a node's tensors, which views share."""
    leaves = tree_leaves(node.meta.get("val"))
    return {x.untyped_storage()._cdata for x in leaves if torch.is_tensor(x)}


def written_by(node: Node) -> Iterator[Node]:
    schema = getattr(node.target, "_schema", None)
    if schema and schema.is_mutable:
        given = draws.named(node.target, node.args, node.kwargs)
        for each in schema.arguments:
            if each.alias_info and each.alias_info.is_write:
                yield from (x for x in tree_leaves(given[each.name]) if isinstance(x, Node))


def pure_twins(graph: torch.fx.Graph) -> dict[Node, Any]:
    """The out-of-place twin of each in-place call whose overwritten values nothing reads."""
    twins = {}
    order = {node: index for index, node in enumerate(graph.nodes)}
    last_read: dict[int, float] = {}
    for node in graph.nodes:
        targets = list(written_by(node))
        if len(targets) == 1 and targets[0] is node.args[0]:
            name, overload = str(node.target).split(".")[1:]
            overload = "p" if (name, overload) == ("bernoulli_", "float") else overload
            twin = getattr(getattr(aten, name[:-1], None), overload, None)
            if twin and all(last_read[each] <= order[node] for each in storages(targets[0])):
                twins[node] = twin
        end = (
            float("inf")
            if node.op == "placeholder"
            else max(map(order.__getitem__, node.users), default=0)
        )
        for each in storages(node):
            last_read[each] = max(last_read.get(each, 0), end)
    return twins


def overwritten(exported: torch.export.ExportedProgram, twins: Mapping[Node, Any]) -> set[int]:
    """The memory that steps write to, once these in-place calls have been replaced."""
    nodes = [node for part in exported.graph_module.modules() for node in part.graph.nodes]
    targets = [target for node in nodes if node not in twins for target in written_by(node)]
    return {each for target in targets for each in storages(target)}


def overwritten_tensors(network: Network, exported: torch.export.ExportedProgram) -> set[str]:
    memory, aliases = overwritten(exported, {}), network.aliases()
    inputs = zip(exported.graph.nodes, exported.graph_signature.input_specs, strict=False)
    return {aliases.get(spec.target, "") for node, spec in inputs if storages(node) & memory}


class Translation:
    """One exported graph as steps. `fixed` names the buffers that count as constants."""

    def __init__(
        self,
        network: Network,
        exported: torch.export.ExportedProgram,
        fixed: set[str],
        constants: dict[str, torch.Tensor],
    ) -> None:
        batch = input_of(exported).meta["val"]
        symbol = None if isinstance(batch.shape[0], int) else batch.shape[0].node.expr
        self._steps = Steps(constants, batch.fake_mode, symbol)
        parts = exported.graph_module.modules()
        self._twins = {node: op for part in parts for node, op in pure_twins(part.graph).items()}
        self._overwritten = overwritten(exported, self._twins)
        inputs = []
        aliases, tensors = network.aliases(), network.tensors()
        specs = exported.graph_signature.input_specs
        for node, spec in zip(exported.graph.nodes, specs, strict=False):
            name = aliases.get(spec.target)
            if spec.target is None:
                inputs.append(Value({"input": 0}, node.meta["val"]))
            elif name and name not in fixed:
                inputs.append(Value({"tensor": name}, node.meta["val"]))
            else:
                data = tensors[name] if name else exported.constants[spec.target]
                inputs.append(self._unshared(node, self._steps.constant(data.detach())))
        logits = self._walk(exported.graph_module, inputs, detached=False)[-1]
        self.graph = {"logits": self._steps.encode(logits), "steps": self._steps.written}

    def _unshared(self, node: Node, value: Any) -> Any:
        """Copies a constant that a later step writes to, since constants outlive a pass."""
        if not isinstance(value, Value) or not storages(node) & self._overwritten:
            return value
        return self._steps.add(aten.clone.default, (value,), {}, value.meta)

    def _walk(self, part: GraphModule, inputs: list[Any], detached: bool) -> list[Any]:
        values: dict[Node, Any] = dict(zip(part.graph.nodes, inputs, strict=False))
        live = self._live(part.graph)
        for node in part.graph.nodes:
            if node.op == "get_attr":
                values[node] = getattr(part, str(node.target))
            elif node.op == "output":
                return list(map_arg(node.args[0], values.__getitem__))
            elif node.op == "call_function" and node in live:
                args, kwargs = plain(map_arg((node.args, node.kwargs), values.__getitem__))
                try:
                    values[node] = self._step(node, args, kwargs, detached)
                except Refusal as refusal:
                    refusal.place = refusal.place or place_of(node)
                    raise
        return []

    def _live(self, graph: torch.fx.Graph) -> set[Node]:
        """The nodes that bear on the logits or on a buffer."""
        live: set[Node] = set()
        for node in reversed(graph.nodes):
            name = str(node.target)
            has_effect = node not in self._twins and any(written_by(node))
            is_block = isinstance(node.target, torch._ops.HigherOrderOperator)
            is_norm = "batch_norm" in name or "instance_norm" in name
            is_read = node.op == "output" or any(user in live for user in node.users)
            if (is_read or has_effect or is_block or is_norm) and not name.startswith(ASSERTIONS):
                live.add(node)
        return live

    def _step(self, node: Node, args: list[Any], kwargs: Mapping[str, Any], detached: bool) -> Any:
        op, steps, meta = self._twins.get(node, node.target), self._steps, node.meta.get("val")
        name = getattr(op, "__name__", str(op))
        if op is operator.getitem and isinstance(args[0], list):
            return args[0][args[1]]
        if name == "wrap_with_set_grad_enabled":
            return self._block(args[1], args[2:], not args[0])
        if name == "wrap_with_autocast" and (not args[2] or args[0] != "cpu"):
            return self._block(args[4], args[5:], detached)
        if isinstance(op, torch._ops.OpOverload) and op.namespace == "aten":
            given = draws.named(op, tuple(args), kwargs)
            if (result := dropouts.expand(steps.call, op, given)) is not None:
                return result
            if draws.is_random(op) and not dropouts.draws_nothing(given):
                return self._draw(op, given)
        elif name not in (*ARITHMETIC, "getitem"):
            raise Refusal(f"Cannot store {op} in a program: it is no operator of libtorch.")
        if steps.are_known(args, kwargs) and not storages(node) & self._overwritten:
            return steps.fold(op, args, kwargs)
        if isinstance(meta, int):
            return meta
        return steps.add(op if hasattr(op, "_schema") else name, tuple(args), kwargs, meta)

    def _draw(self, op: Any, given: Mapping[str, Any]) -> Any:
        def type_of(value: Any) -> Any:
            return getattr(value.meta, "dtype", None) if isinstance(value, Value) else None

        result = draws.draw(self._steps.call, op, given, type_of)
        if result is None:
            raise draws.unknown(op, "")
        return result

    def _block(self, part: GraphModule, inputs: list[Any], detached: bool) -> list[Any]:
        """Inlines a `with` block. Under no_grad, no gradient reaches what the block reads."""
        if detached:
            inputs = [
                self._steps.call(aten.detach.default, x)
                if isinstance(x, Value) and torch.is_tensor(x.meta)
                else x
                for x in inputs
            ]
        return self._walk(part, inputs, detached)


def plain(value: Any) -> Any:
    """Replaces torch.fx's immutable containers by Python's own."""
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return {key: plain(item) for key, item in value.items()} if isinstance(value, dict) else value
