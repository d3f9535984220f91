"""The networks that are timed, as each side names them."""

import json
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Case:
    name: str
    shapes: list[list[int]]
    target: int  # how many times as fast as PyTorch it should be
    braindecode: str | None  # with none, networks.py has the module
    settings: dict[str, object] = field(default_factory=dict)
    attention: str = "none"
    classes: int = 4
    batch: int = 64
    trials: int = 576
    depth: int | None = None  # with none, the model's default

    @property
    def variant(self) -> str:
        return f"depth {self.depth}" if self.depth else self.attention

    def workload(self) -> str:
        """As the Java side reads it."""
        slot = "" if self.attention == "none" else f", attention: {self.attention}"
        slot += f", depth: {self.depth}" if self.depth else ""
        data = {"shapes": self.shapes, "classes": self.classes, "batch": self.batch}
        model = f"{{type: {self.name}{slot}}}"
        return f"{{model: {model}, trials: {self.trials}, {json.dumps(data)[1:]}"


BASENET = Case("basenet", [[22, 1000]], 20, "AttentionBaseNet", {"attention_mode": "se"}, "se")
KUANG = Case(
    "eegnet-kuang",
    [[62, 200]],
    15,
    "EEGNet",
    {
        "kernel_length": 5,
        "depthwise_kernel_length": 5,
        "pool1_kernel_size": 2,
        "pool2_kernel_size": 2,
        "drop_prob": 0.5,
    },
    classes=3,
    batch=128,
    trials=1152,
)
LDM = Case("ldm-eeg", [[1, 5, 32, 32], [1, 8, 32, 32]], 3, None, classes=3, batch=16, trials=288)
CASES = [
    BASENET,
    Case("eegnet", [[22, 256]], 12, "EEGNet", {"kernel_length": 32, "drop_prob": 0.5}),
    KUANG,
    Case("shallownet", [[22, 875]], 6, "ShallowFBCSPNet"),
    Case("eegtcnet", [[22, 1000]], 25, "EEGTCNet", {"kern_length": 32}),
    Case("atcnet", [[22, 1125]], 10, "ATCNet"),
    Case("eegconformer", [[22, 1000]], 4, "EEGConformer", trials=192),
    Case("tsseffnet", [[22, 1125]], 4, None, trials=192),
    LDM,
]

CHANNEL_ATTENTION = [
    *["se", "gsop", "fca", "encnet", "eca", "ge", "{type: ge, variant: theta-plus}", "gct"],
    *["srm", "{type: srm, variant: cross}", "cbam", "cat", "catlite"],
]
KUANG_ATTENTION = ["kam", "{type: mcam, prior: m2}", "qkv"]
VARIANTS = [
    replace(BASENET, attention="none"),
    *(replace(KUANG, attention=module) for module in KUANG_ATTENTION),
    replace(LDM, depth=2, trials=48),  # as in its paper's sweeps
]
