"""The networks that Braindecode lacks, as PyTorch modules with our default layers."""

import torch
from torch import Tensor, nn
from torch.nn import functional


def normed(conv: nn.Conv2d) -> nn.Sequential:
    return nn.Sequential(conv, nn.BatchNorm2d(conv.out_channels), nn.ELU())


class SqueezeExcite(nn.Module):
    def __init__(self, channels: int) -> None:
        super().__init__()
        narrow = nn.Linear(channels, channels // 8, bias=False)
        widen = nn.Linear(channels // 8, channels, bias=False)
        self.gate = nn.Sequential(narrow, nn.ELU(), widen, nn.Sigmoid())

    def forward(self, x: Tensor) -> Tensor:
        weights: Tensor = self.gate(x.mean((2, 3)))
        return x * weights[:, :, None, None]


class TsSeffNet(nn.Module):
    """Tensors are [batch, channels, 1, time], which can be laid out with the channels last."""

    def __init__(self, electrodes: int, classes: int) -> None:
        super().__init__()
        pool = nn.MaxPool2d((1, 3))
        across = nn.Conv2d(25, 25, (electrodes, 1), bias=False)
        self.stem = nn.Sequential(nn.Conv2d(1, 25, (1, 11)), normed(across))
        units = [
            nn.Sequential(nn.Dropout(), normed(nn.Conv2d(inputs, 100, (1, 11), bias=False)), pool)
            for inputs in (25, 100, 100)
        ]
        last = normed(nn.Conv2d(100, 100, (3, 1), padding=(1, 0)))
        self.temporal = nn.Sequential(pool, *units, SqueezeExcite(100), last)
        self.narrow = nn.Conv2d(25, 10, 1)
        # A step's time does not depend on the wavelet's taps.
        self.wavelet = nn.Buffer(torch.randn(20, 1, 1, 8) / 3)
        self.spectral = nn.Sequential(SqueezeExcite(50), normed(nn.Conv2d(50, 100, (1, 7))), pool)
        self.classifier = nn.Linear(900, classes)

    def forward(self, trials: Tensor) -> Tensor:
        x = self.stem(trials[:, None])
        low, bands = self.narrow(x), []
        for _ in range(4):
            padded = torch.cat([low[..., -3:], low, low[..., :3]], -1)
            halves = functional.conv2d(padded, self.wavelet, stride=2, groups=10)
            low = halves[:, ::2]
            bands.append(halves[:, 1::2])
        shrunk = [functional.adaptive_avg_pool2d(x, (1, low.shape[-1])) for x in [*bands, low]]
        spectral = self.spectral(torch.cat(shrunk, 1)).mean(-1, keepdim=True)
        logits: Tensor = self.classifier(torch.cat([self.temporal(x), spectral], -1).flatten(1))
        return logits


class Gates(nn.Module):
    """Weighs the channels, the positions and the bands of [batch, channels, bands, side, side]."""

    def __init__(self, channels: int, bands: int, side: int) -> None:
        super().__init__()
        self.layers = nn.ModuleList(nn.Linear(n, n) for n in (channels, side * side, bands))

    def forward(self, x: Tensor) -> Tensor:
        for layer, others in zip(self.layers, [(2, 3, 4), (1, 2), (1, 3, 4)], strict=True):
            mean = x.mean(others, keepdim=True)
            x = x * layer(mean.flatten(1)).softmax(1).view(mean.shape)
        return x


class Unit(nn.Module):
    def __init__(self, channels: int) -> None:
        super().__init__()
        wide = 8 * channels
        self.layers = nn.Sequential(
            nn.BatchNorm3d(channels),
            nn.ReLU(inplace=True),
            nn.Conv3d(channels, wide, 1, bias=False),
            nn.BatchNorm3d(wide),
            nn.ReLU(inplace=True),
            nn.Conv3d(wide, wide, 3, padding=1, groups=wide, bias=False),
            nn.Conv3d(wide, channels, 1, bias=False),
        )

    def forward(self, x: Tensor) -> Tensor:
        return torch.cat([x, self.layers(x)], 1)


def stream(bands: int, kernel: tuple[int, int, int]) -> nn.Sequential:
    padding = (kernel[0] // 2, kernel[1] // 2, kernel[2] // 2)
    layers = nn.Sequential(nn.Conv3d(1, 4, kernel, (1, 2, 2), padding, bias=False))
    for side in (16, 8, 4, 2):
        if side <= 4:
            layers.append(Gates(4, bands, side))
        layers.extend([Unit(4), nn.Conv3d(8, 4, 3, padding=1, bias=False), nn.AvgPool3d((1, 2, 2))])
    return layers.extend([nn.AdaptiveAvgPool3d(1), nn.Flatten()])


class LdmEeg(nn.Module):
    def __init__(self, bands: int, slices: int, classes: int) -> None:
        super().__init__()
        self.spectral = stream(bands, (3, 5, 5))
        self.temporal = stream(slices, (1, 3, 3))
        self.head = nn.Sequential(nn.Linear(8, 50), nn.Dropout(), nn.Linear(50, classes))

    def forward(self, by_band: Tensor, by_slice: Tensor) -> Tensor:
        logits: Tensor = self.head(torch.cat([self.spectral(by_band), self.temporal(by_slice)], 1))
        return logits
