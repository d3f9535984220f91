"""Writes the files of one stored program. docs/formats.md describes them."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import torch

from . import backward, reference, rounding, tensor_files, tracing, traps
from .network import Network, State
from .refusal import Refusal, place_of_error, summary
from .steps import CODES

FORMAT = 1
MAX_PARAMETERS = 100_000_000

MIXES_EXAMPLES = (
    "The module's answer for a test trial depends on the other trials of its batch, as it does "
    "without batch_first=True or track_running_stats=True. So the order of the trials may give "
    "their class away, and the score may not hold for single trials."
)


def export(request: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """Returns the program's id, which follows from the graphs and the weights of seed 0."""
    network = Network(request, 0)
    try:
        return write(network, request, folder)
    except Refusal as refusal:
        refusal.place = refusal.place or network.place
        raise
    except Exception as error:
        place = place_of_error(error) or network.place
        raise Refusal(f"Cannot export it: {summary(error)}.", place) from error


def write(network: Network, request: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    if network.size() > MAX_PARAMETERS:
        raise Refusal(f"Cannot train {network.size()} parameters: the limit is {MAX_PARAMETERS}.")
    twin = Network(request, 1)
    initial, other = network.state(), twin.state()
    traps.check(network, twin, torch.randn(2, *network.shape))
    chosen = reference.make(network, reference.moved_weights(network, initial), 0)
    one = reference.of_one(network, chosen)
    graphs = export_modes(network, initial, chosen, 5)
    backward.check_unclipped(network, chosen)
    modes = {"training": graphs[True], "evaluation": graphs[False]}
    # An export assumes two examples or more, and an epoch's last batch may have one.
    if one and not reference.agrees(network, reference.graph_forward(network, graphs), one):
        single = export_modes(network, initial, one, 1)
        modes.update(trainingOfOne=single[True], evaluationOfOne=single[False])

    if reference.mixes_examples(network, chosen):
        network.notes.append(MIXES_EXAMPLES)
    spares = reference.spares(network, chosen, graphs[True])
    rounded = rounding.errors(network, chosen)
    network.restore(initial)
    keys = network.keys()
    counters = tracing.overwritten_tensors(network, graphs[True])
    # Indices and masks are constants, so that the steps which read them can be worked out now.
    fixed = {
        name
        for name, value in initial.items()
        if not (value.is_floating_point() and value.numel())
        and name not in counters
        and traps.same(value, other[name])
    }
    constants = {name: initial[name] for name in fixed if keys[name]}
    described = {
        mode: tracing.Translation(network, exported, fixed, constants).graph
        for mode, exported in modes.items()
    }

    def role(name: str) -> str:
        is_trained = f"gradient/{name}" in chosen.results
        return "constant" if name in constants else "trained" if is_trained else "untrained"

    def variable(state: State) -> State:
        return {name: value for name, value in state.items() if name not in fixed}

    program = {
        "format": FORMAT,
        "input": list(network.shape),
        "classes": network.classes,
        "takesOne": one is not None,
        "tensors": [
            describe(name, value, role(name), keys.get(name, []))
            for name, value in sorted({**variable(initial), **constants}.items())
        ],
        **described,
    }
    files = {
        "program.json": json.dumps(program, separators=(",", ":"), allow_nan=False).encode(),
        "constants.safetensors": tensor_files.encode(constants),
        "seed-0.safetensors": tensor_files.encode(variable(initial)),
    }
    digests = b"".join(hashlib.sha256(content).digest() for content in files.values())
    checked = {f"weight/{name}": value for name, value in variable(chosen.weights).items()}
    checked.update(chosen.tensors("", ("logits/", "gradient/", "after/")), **rounded)
    for name in fixed:
        checked.pop(f"after/{name}", None)
    for index, spare in enumerate(spares):
        checked.update(spare.tensors(f"spare-{index}/", ("gradient/",)))
    if one:
        checked.update(one.tensors("one/", ("logits/",)))
    files["check.safetensors"] = tensor_files.encode(checked)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    for seed in set(request["seeds"]) - {0}:
        state = other if seed == 1 else Network(request, seed).state()
        if not all(traps.same(initial[name], state[name]) for name in fixed):
            raise Refusal(f"Cannot export it: seed {seed} changes a buffer that seed 1 does not.")
        (folder / f"seed-{seed}.safetensors").write_bytes(tensor_files.encode(variable(state)))
    identity = hashlib.sha256(digests).hexdigest()[:20]
    return {"program": identity, "place": network.place, "notes": network.notes}


def export_modes(
    network: Network, initial: State, checked: reference.Reference, examples: int
) -> dict[bool, torch.export.ExportedProgram]:
    """The graphs by whether they are for training."""
    graphs = {}
    for training in (True, False):
        network.restore(initial)
        network.set_training(training)
        graphs[training] = tracing.export(network, examples)
    backward.check_graphs(network, reference.graph_forward(network, graphs), checked)
    return graphs


def describe(name: str, value: torch.Tensor, role: str, keys: list[str]) -> dict[str, Any]:
    """Every tensor is stored as float32, which must lose nothing but a double's last digits."""
    is_whole = not value.is_floating_point()
    if value.is_complex() or (is_whole and not torch.equal(value.float().to(value.dtype), value)):
        raise Refusal(f"Cannot store {name}: its values, of {value.dtype}, do not fit float32.")
    shape, code = list(value.shape), CODES[value.dtype]
    return {"name": name, "shape": shape, "type": code, "role": role, "keys": keys}
