"""Cells with the shapes and recipes of the papers' sweeps, on noise."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

HELD_OUT = "{type: random, test: 0.5}"
VALIDATED = "{type: random, test: 0.2, validation: 0.2}"
RECOMBINED = "batch: 72, recombine: {segments: 8}"
SEED = "batch: 128, select: best"
DEAP = "batch: 256, select: best, crops: {samples: 128, batches: 100, validation: 128}"


@dataclass(frozen=True)
class Protocol:
    model: str
    electrodes: int
    samples: int
    recipe: str = "batch: 64"
    split: str = HELD_OUT
    trials: int = 576
    features: str = "none"

    def write_data(self, folder: Path) -> None:
        random = np.random.default_rng(0)
        shape = (self.trials, self.electrodes, self.samples)
        # Entropy maps need electrodes that they can place.
        names = ["C3", "CZ", "C4", *(f"E{i}" for i in range(3, self.electrodes))]
        signals = 10 * random.standard_normal(shape, np.float32)
        labels = np.arange(self.trials) % 4
        np.savez(folder / "1.npz", X=signals, y=labels, sfreq=200, ch_names=names)

    def spec(self, epochs: int, seeds: list[int]) -> str:
        return f"""
data: {{dataset: files, path: ., pattern: "{{subject}}.npz", features: {self.features}}}
split: {self.split}
model: {{type: {self.model}}}
training: {{epochs: {epochs}, {self.recipe}}}
seeds: {seeds}
"""


def maps(model: str) -> Protocol:
    return Protocol(model, 3, 200, "batch: 16", trials=256, features="entropy-maps")


PROTOCOLS = {
    "basenet": Protocol("basenet", 22, 1000),
    "basenet-se-high-gamma": Protocol("basenet, attention: se", 44, 1000),
    "basenet-cat-2b": Protocol("basenet, attention: cat", 3, 1000),
    "eegnet": Protocol("eegnet", 22, 256),
    "shallownet": Protocol("shallownet", 22, 875),
    "eegtcnet": Protocol("eegtcnet", 22, 1000),
    "atcnet": Protocol("atcnet", 22, 1125),
    "tsseffnet": Protocol("tsseffnet", 22, 1125),
    "eegconformer": Protocol("eegconformer", 22, 1000, RECOMBINED),
    "eegconformer-high-gamma": Protocol("eegconformer", 44, 1000, RECOMBINED),
    "kuang-seed": Protocol("eegnet-kuang", 62, 200, SEED, VALIDATED, 3000),
    "kam-seed": Protocol("eegnet-kuang, attention: kam", 62, 200, SEED, VALIDATED, 3000),
    "mcam-deap": Protocol("eegnet-kuang, attention: mcam", 32, 5000, DEAP, VALIDATED, 40),
    "qkv-deap": Protocol("eegnet-kuang, attention: qkv", 32, 5000, DEAP, VALIDATED, 40),
    "ldm-eeg": maps("ldm-eeg"),
    "ldm-eeg-depth-2": maps("ldm-eeg, depth: 2"),
    "ldm-eeg-pseudo": maps("ldm-eeg, depth: 2, conv: pseudo"),
    "sst-emotionnet": maps("sst-emotionnet"),
}
