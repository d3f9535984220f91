"""PyTorch's own results for one batch, against which a program is checked."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import torch

from .draws import MeanDraws
from .network import Network, State
from .refusal import Refusal

Forward = Callable[[torch.Tensor], torch.Tensor]

SPARE_BATCHES = 2

# A batch norm over few examples magnifies rounding errors, so only a large network gets few.
SMALL_NETWORK = 1_000_000
BATCH, BATCH_OF_LARGE = 8, 3

# The tolerances of docs/models.md, as shares of a tensor's largest magnitude.
OUTPUT, GRADIENT, GRADIENT_FLOOR = 2e-4, 2e-3, 2e-5


@dataclass
class Reference:
    """`results` has the logits, the gradients, and the buffers after a training pass."""

    weights: State
    batch: torch.Tensor
    labels: torch.Tensor
    results: State

    def tensors(self, prefix: str, wanted: tuple[str, ...]) -> State:
        results = {name: value for name, value in self.results.items() if name.startswith(wanted)}
        own = {**results, "input": self.batch, "labels": self.labels}
        return {prefix + name: value for name, value in own.items()}


def measure(network: Network, forward: Forward, given: Reference, scale: float = 1) -> State:
    """Runs the module, or a graph that reads the module's tensors, in both modes.

    The loss is multiplied by `scale`, and the gradients are divided by it.
    """
    results = {}
    with MeanDraws():
        network.restore(given.weights)
        network.set_training(False)
        with torch.no_grad():
            results["logits/eval"] = forward(given.batch)
        network.set_training(True)
        logits = forward(given.batch)
    results["logits/train"] = logits.detach()
    if not logits.requires_grad:
        raise Refusal("Cannot train it: its logits depend on no parameter that is trained.")
    (scale * torch.nn.functional.cross_entropy(logits, given.labels)).backward()
    for name, parameter in network.module.named_parameters():
        if parameter.grad is not None:
            results[f"gradient/{name}"] = parameter.grad.to_dense() / scale
    for name, buffer in network.module.named_buffers():
        if name in given.weights and not buffer.is_complex():
            results[f"after/{name}"] = buffer.detach().float().clone()
    return results


def worst(expected: State, actual: State) -> tuple[float, str]:
    """The largest ratio of an error to its tolerance, and its tensor."""

    def size(tensor: torch.Tensor) -> float:
        return float(tensor.nan_to_num(0, 0, 0).abs().max()) if tensor.numel() else 0

    floor = GRADIENT_FLOOR * max(size(x) for name, x in expected.items() if "gradient/" in name)
    ratios = [(0.0, "")]
    for name, wanted in expected.items():
        got = actual.get(name, torch.zeros_like(wanted))
        if got.shape != wanted.shape or not torch.equal(got.isfinite(), wanted.isfinite()):
            return float("inf"), name
        is_output = name.startswith("logits/")
        allowed = OUTPUT * size(wanted) if is_output else GRADIENT * size(wanted) + floor
        if error := size(got - wanted):
            ratios.append((error / max(allowed, 1e-30), name))
    return max(ratios)


def examples(network: Network, generator: torch.Generator) -> torch.Tensor:
    """Noise whose level and offset vary, so that the examples still differ once they are pooled."""
    count = BATCH if network.size() < SMALL_NETWORK else BATCH_OF_LARGE
    level, offset = 0.5 * torch.randn(2, count, network.shape[0], 1, generator=generator)
    return level.exp() * torch.randn(count, *network.shape, generator=generator) + offset


def moved_weights(network: Network, initial: State) -> State:
    """Weights as after some training. Initial ones hide faults: many are exactly 0 or 1."""
    generator = torch.Generator().manual_seed(1)
    weights = dict(initial)
    for name, parameter in network.module.named_parameters():
        if parameter.requires_grad:
            value = initial[name]
            noise = torch.randn(value.shape, generator=generator)
            weights[name] = value + 0.1 * noise * torch.where(value == 0, 0.2, value.abs())
    network.restore(weights)
    network.set_training(True)
    batch = examples(network, generator)  # Under MeanDraws the noise would be all zeros.
    with torch.no_grad(), MeanDraws():
        network.forward(batch)
    return network.state()


def make(network: Network, weights: State, index: int) -> Reference:
    generator = torch.Generator().manual_seed(2 + index)
    batch = examples(network, generator)
    reference = Reference(weights, batch, (index + torch.arange(len(batch))) % network.classes, {})
    reference.results = measure(network, network.forward, reference)
    for name, result in reference.results.items():
        if not name.startswith("after/") and not result.isfinite().all():
            raise Refusal(f"Cannot check it: for an input of normal noise, {name} is not finite.")
    return reference


def spares(
    network: Network, first: Reference, exported: torch.export.ExportedProgram
) -> list[Reference]:
    """More batches, which only a large network without kinks goes without.

    Where the input of a ReLU or a maximum is within rounding of its kink, two correct engines give
    different gradients. That hits a tensor in one batch, whereas a fault hits it in all of them.
    """
    operators = " ".join(str(node.target) for node in exported.graph.nodes)
    has_kinks = re.search(r"relu|[._]a?(max|min)|abs|clamp|hard|sort|topk", operators)
    count = SPARE_BATCHES if has_kinks or network.size() < SMALL_NETWORK else 0
    return [make(network, first.weights, 1 + index) for index in range(count)]


def of_one(network: Network, reference: Reference) -> Reference | None:
    """The logits for a batch of one, or None if the module itself fails on it."""
    one = Reference(reference.weights, reference.batch[:1], reference.labels[:1], {})
    try:
        one.results = measure(network, network.forward, one)
    except (Refusal, RuntimeError):
        return None
    return one


def mixes_examples(network: Network, reference: Reference) -> bool:
    """Whether an example's logits in evaluation mode change with the examples around it."""
    middle = len(reference.batch) // 2
    others = examples(network, torch.Generator().manual_seed(0)) * 2
    others[middle] = reference.batch[middle]
    network.restore(reference.weights)
    network.set_training(False)
    with torch.no_grad():
        change = network.forward(others)[middle] - reference.results["logits/eval"][middle]
    return bool(change.abs().max() > OUTPUT * reference.results["logits/eval"].abs().max())


def graph_forward(network: Network, graphs: dict[bool, torch.export.ExportedProgram]) -> Forward:
    """Runs the exported graph of the module's present mode on the module's tensors."""

    def forward(batch: torch.Tensor) -> torch.Tensor:
        exported = graphs[network.module.training]
        aliases, tensors = network.aliases(), network.tensors()
        inputs = [
            tensors[aliases[spec.target]]
            if spec.target in aliases
            else exported.constants.get(spec.target, batch).clone()
            for spec in exported.graph_signature.input_specs
        ]
        return exported.graph_module(*inputs)[-1]

    return forward


def agrees(network: Network, forward: Forward, reference: Reference) -> bool:
    try:
        return worst(reference.results, measure(network, forward, reference))[0] <= 1
    except (RuntimeError, IndexError, AssertionError):
        return False
