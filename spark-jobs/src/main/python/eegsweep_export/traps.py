"""Refuses what torch.export would drop or freeze in silence."""

import os
import random
from types import FrameType
from typing import Any

import torch

from . import python_state
from .draws import MeanDraws
from .network import Network, State
from .python_state import numpy_generators
from .refusal import Refusal, line_that_changes, place_of_call, watch_calls

OUTSIDE_TORCH = (
    "Cannot export it: it draws random numbers outside PyTorch, which an export would freeze. "
    "Use torch.rand and the like."
)


def check(network: Network, twin: Network, batch: torch.Tensor) -> None:
    """`twin` was built with another seed."""
    initial = network.state()
    for training in (True, False):
        network.set_training(training)
        twin.set_training(training)
        logits = check_python_state(network, initial, batch)
        check_still(network, initial, batch, training)
        check_state_dict(network, twin, initial, batch, logits)
    network.restore(initial)


def run(network: Network, batch: torch.Tensor) -> torch.Tensor:
    with torch.no_grad(), MeanDraws() as draws:
        logits = network.forward(batch)
    if draws.place is not None and not network.module.training:
        raise Refusal(
            "Cannot test it: it draws random numbers in evaluation mode, so its predictions would "
            "not repeat. Give dropout training=self.training, and create layers in the "
            "constructor.",
            draws.place,
        )
    return logits


def same(first: torch.Tensor, second: torch.Tensor) -> bool:
    return first.shape == second.shape and bool(((first == second) | (first != first)).all())


def close(first: torch.Tensor, second: torch.Tensor) -> bool:
    """Allows for the last bits, which may depend on where a tensor lies in memory."""
    return not bool((first - second).abs().max() > 1e-5 * first.abs().max())


def check_python_draws(network: Network, batch: torch.Tensor) -> None:
    places = []

    def watch(frame: FrameType, event: str, function: Any) -> None:
        owner = getattr(function, "__self__", None) if event == "c_call" else None
        if isinstance(owner, random.Random) or (event == "c_call" and function is os.urandom):
            places.append(place_of_call())

    before = numpy_generators(network)
    watch_calls(watch, lambda: run(network, batch))
    if places:
        raise Refusal(OUTSIDE_TORCH, places[0])
    if numpy_generators(network) != before:
        place = line_that_changes(lambda: numpy_generators(network), lambda: run(network, batch))
        raise Refusal(OUTSIDE_TORCH, place)


def check_python_state(network: Network, initial: State, batch: torch.Tensor) -> torch.Tensor:
    """Returns the logits, which must not depend on the passes before."""
    network.restore(initial)
    first = run(network, batch)
    if late := sorted(network.tensors().keys() - initial.keys()):
        raise Refusal(
            f"Cannot export it: forward creates {late[0]}, which an optimiser would not know of. "
            "Create it in the constructor, as a lazy layer if need be."
        )
    before = python_state.values(network)
    # The first pass has imported modules, some of which draw, so only the second is watched.
    check_python_draws(network, -2 * batch)
    network.restore(initial)
    second = run(network, batch)
    # A value that follows the input, such as a logged mean, comes back with the same input.
    kept = python_state.changed(before, python_state.values(network))
    if kept or not close(first, second):

        def watched() -> list[object]:
            now = python_state.values(network)
            return [now[key].tolist() for key in kept[:1] if key in now]

        raise Refusal(
            f"Cannot export it: it keeps {kept[0] if kept else 'a value'} in Python from one pass "
            "to the next, which an export would freeze. Keep it in a buffer.",
            line_that_changes(watched, lambda: run(network, batch)),
        )
    return first


def check_still(network: Network, initial: State, batch: torch.Tensor, training: bool) -> None:
    """Weights far from their start set off any constraint that `forward` applies to `.data`."""
    parameters = dict(network.module.named_parameters())
    watched = [name for name in initial if name in parameters or network.is_frozen(name)]
    watched = watched if training else list(initial)
    generator = torch.Generator().manual_seed(0)
    moved = dict(initial)
    for name, parameter in parameters.items():
        if parameter.is_floating_point():
            moved[name] = 100 * torch.randn(parameter.shape, generator=generator).to(parameter)

    def changed() -> list[str]:
        now = network.tensors()
        return [name for name in watched if not same(moved[name], now[name].detach())]

    def attempt() -> None:
        network.restore(moved)
        try:
            run(network, batch)
        except Refusal:
            pass  # The module may reject weights that are this far out.

    attempt()
    if names := changed():
        network.restore(moved)
        if names[0] in parameters:
            advice = "an export drops. Constrain it with torch.nn.utils.parametrize"
        else:
            advice = "must hold still when it is frozen or tested"
        raise Refusal(
            f"Cannot export it: forward changes {names[0]}, which {advice}.",
            line_that_changes(changed, attempt),
        )


def check_state_dict(
    network: Network, twin: Network, initial: State, batch: torch.Tensor, logits: torch.Tensor
) -> None:
    """The state_dict must be all that a seed sets, or stored weights would not load back."""
    saved = {name: initial[name] for name, keys in network.keys().items() if keys}
    own = twin.state()
    is_alike = all(name in own and own[name].shape == saved[name].shape for name in saved)
    if is_alike:
        # This pass fills any cache from the twin's own weights, and an epoch's start may clear it.
        run(twin, batch)
        twin.set_training(True)
        twin.set_training(network.module.training)
        twin.restore(saved)
        is_alike = close(logits, run(twin, batch))
        twin.restore(own)
    if not is_alike:
        raise Refusal(
            "Cannot export it: it keeps something that depends on the seed, and is not in its "
            "state_dict. Keep tensors with register_buffer, and layers in a ModuleList."
        )
