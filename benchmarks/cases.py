"""The networks that are timed, as each side names them."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Case:
    name: str
    model: str  # as `model:` in a spec
    shapes: list[list[int]]
    classes: int
    batch: int
    braindecode: str
    settings: dict[str, object] = field(default_factory=dict)


CASES = [
    Case(
        "basenet+se",
        "{type: basenet, attention: se}",
        [[22, 1000]],
        4,
        64,
        "AttentionBaseNet",
        {"attention_mode": "se"},
    ),
]
