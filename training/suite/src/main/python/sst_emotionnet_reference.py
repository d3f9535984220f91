"""Writes reference tensors of TorchEEG's SST-EmotionNet, for `eegsweep verify`.

    pip install torch safetensors && pip install --no-deps torcheeg==1.1.3
    python sst_emotionnet_reference.py small|full FILE

The tests hold the small one. The full one has the default sizes, and takes 13 MB.
"""

import json
import runpy
import sys
from importlib.metadata import distribution

import torch
from safetensors.torch import save_file

RATE, STEPS, LABELS = 0.01, 3, [0, 2, 1]
BANDS, SLICES = 5, 8
SMALL = {"spectral-layers": 1, "temporal-layers": 2, "spectral-growth": 3, "temporal-growth": 2}


def build(size: str) -> torch.nn.Module:
    # Importing the package would need all of its other dependencies.
    source = distribution("torcheeg").locate_file("torcheeg/models/cnn/sst_emotion_net.py")
    network = runpy.run_path(str(source))["SSTEmotionNet"]
    if size == "full":
        return network(temporal_in_channels=SLICES)
    return network(
        grid_size=(16, 18),
        temporal_in_channels=SLICES,
        spectral_depth=6 * SMALL["spectral-layers"] + 4,
        temporal_depth=6 * SMALL["temporal-layers"] + 4,
        spectral_growth_rate=SMALL["spectral-growth"],
        temporal_growth_rate=SMALL["temporal-growth"],
    )


def named(model: torch.nn.Module) -> dict[str, torch.Tensor]:
    """Each weight and running statistic under eegsweep's name. Layers are used as declared."""
    kinds = {torch.nn.Conv3d: "conv", torch.nn.Linear: "dense", torch.nn.BatchNorm3d: "bn"}
    layers = [layer for layer in model.modules() if type(layer) in kinds]
    return {
        f"{number:03}.{kinds[type(layer)]}.{name}": tensor
        for number, layer in enumerate(layers)
        for name, tensor in layer.state_dict(keep_vars=True).items()
        if name != "num_batches_tracked"
    }


def stored(tensor: torch.Tensor) -> torch.Tensor:
    """A copy in eegsweep's layout, where bands or slices come before height and width."""
    moved = tensor.permute(0, 1, 4, 2, 3) if tensor.dim() == 5 else tensor
    return moved.detach().float().contiguous().clone()


def main(size: str, file: str) -> None:
    # Some seeds put the input of a ReLU within rounding of zero, where the gradient jumps.
    torch.manual_seed(3)
    model = build(size)
    weights = named(model)
    for name, tensor in weights.items():
        if ".bn." in name:
            tensor.data += 0.2 * torch.rand_like(tensor)
    maps = torch.randn(len(LABELS), BANDS + SLICES, *model.grid_size)
    labels = torch.tensor(LABELS)
    tensors = {f"weight/{name}": stored(tensor) for name, tensor in weights.items()}
    tensors["input/0"] = maps[:, None, :BANDS].contiguous()
    tensors["input/1"] = maps[:, None, BANDS:].contiguous()
    tensors["labels"] = stored(labels)

    # In double precision, the reference adds no rounding of its own.
    model, maps = model.double(), maps.double()
    tensors["logits/eval"] = stored(model.eval()(maps))
    optimizer = torch.optim.SGD(model.parameters(), RATE)
    for step in range(STEPS):
        optimizer.zero_grad()
        logits = model.train()(maps)
        loss = torch.nn.functional.cross_entropy(logits, labels)
        loss.backward()
        if step == 0:
            tensors |= {"logits/train": stored(logits), "loss": stored(loss.reshape(1))}
            learned = {name: t.grad for name, t in named(model).items() if t.requires_grad}
            tensors |= {f"gradient/{name}": stored(grad) for name, grad in learned.items()}
        optimizer.step()
    tensors["logits/after"] = stored(model.eval()(maps))

    about = {
        "model": json.dumps({"type": "sst-emotionnet", **(SMALL if size == "small" else {})}),
        "classes": "3",
        "parameters": str(sum(tensor.numel() for tensor in model.parameters())),
        "rate": str(RATE),
    }
    save_file(tensors, file, about)


if __name__ == "__main__":
    main(*sys.argv[1:])
