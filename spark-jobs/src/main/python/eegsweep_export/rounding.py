"""Finds the gradients of which PyTorch's own values are nothing but rounding errors.

The gradient of a bias before a batch norm is zero in exact arithmetic. If the norm's input hardly
varies, float32 misses zero by more than the check's tolerance, in PyTorch as in any engine.
"""

from dataclasses import replace

import torch

from .network import Network, State
from .reference import GRADIENT, GRADIENT_FLOOR, Reference, measure

REPEATS = 3

# A change of the input by a few of float32's last bits, which rolls every rounding anew.
NUDGE = 1e-6


def errors(network: Network, chosen: Reference) -> State:
    """The largest value that PyTorch gave for each such gradient, as `rounding/gradient/NAME`."""
    sizes = {
        name: float(value.abs().max())
        for name, value in chosen.results.items()
        if name.startswith("gradient/") and value.numel()
    }
    largest = max(sizes.values())
    least, most = GRADIENT_FLOOR / 20 * largest, GRADIENT * largest
    small = [name for name in sizes if least < sizes[name] < most]
    if not small:
        return {}
    generator = torch.Generator().manual_seed(0)
    repeats = [chosen.results]
    for _ in range(REPEATS):
        factors = 1 + NUDGE * torch.randn(chosen.batch.shape, generator=generator)
        nudged = replace(chosen, batch=chosen.batch * factors)
        results = measure(network, network.forward, nudged)
        repeats.append({name: results[name] for name in small})
    found = {}
    for name in small:
        values = torch.stack([results[name] for results in repeats])
        size = values.abs().max()
        if (values - values[0]).abs().max() > size / 2:
            found[f"rounding/{name}"] = size.reshape(1)
    return found
