"""Refuses a module whose own code changes its gradients, since an export has the forward pass only.

A hook or a custom backward that only looks at a gradient, or that computes the true one, is fine.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from . import reference
from .draws import MeanDraws
from .network import Network
from .reference import Forward, Reference
from .refusal import Refusal, is_model_code, watch_calls

# True gradients grow with the loss, and clipped ones do not. A power of two changes no rounding.
LOSS_SCALE = 2.0**24

ADVICE = "An export drops a gradient hook or a custom backward. Remove it, or use detach()."


def check_graphs(network: Network, forward: Forward, given: Reference) -> None:
    """The graphs read the module's own parameters, whose hooks would fire for them too."""
    with without_hooks(network):
        ratio, name = reference.worst(given.results, reference.measure(network, forward, given))
    if ratio > 1:
        place = own_backward(network, given) if name.startswith("gradient/") else ""
        problem = f"Cannot export it: the exported graph differs from the module in {name}."
        raise Refusal(f"{problem} {ADVICE}" if place else problem, place)


def check_unclipped(network: Network, given: Reference) -> None:
    """Clipping may leave the reference's gradients alone, and still act during training."""
    scaled = reference.measure(network, network.forward, given, LOSS_SCALE)
    ratio, name = reference.worst(given.results, scaled)
    if ratio > 1 and name.startswith("gradient/") and scaled[name].isfinite().all():
        problem = f"Cannot export it: it limits large gradients, as {name} shows."
        raise Refusal(f"{problem} {ADVICE}", own_backward(network, given))


@contextmanager
def without_hooks(network: Network) -> Iterator[None]:
    tables = [
        (table, dict(table))
        for parameter in network.module.parameters()
        for table in (parameter._backward_hooks, parameter._post_accumulate_grad_hooks)
        if table
    ]
    for table, _ in tables:
        table.clear()
    try:
        yield
    finally:
        for table, hooks in tables:
            table.update(hooks)


def own_backward(network: Network, given: Reference) -> str:
    """The line of the first function of the model's code that a backward pass calls."""
    network.restore(given.weights)
    network.set_training(True)
    with MeanDraws():
        loss = network.forward(given.batch).sum()
    places = []

    def watch(frame: FrameType, event: str, argument: object) -> None:
        if event == "call" and is_model_code(frame.f_code.co_filename):
            places.append(f"{frame.f_code.co_filename}:{frame.f_code.co_firstlineno}")

    watch_calls(watch, loss.backward)
    return places[0] if places else ""
