"""Modules such as a lab writes, which between them use every rule of the lowering."""

import math

import torch
import torch.nn.functional as F
from torch import nn
from torch.nn.utils import parametrizations, parametrize


class Small(nn.Module):
    def __init__(self, channels, classes, width=4, rate=0.25):
        super().__init__()
        self.body = nn.Sequential(
            nn.Conv1d(channels, width, 5), nn.BatchNorm1d(width), nn.ELU(), nn.Dropout(rate)
        )
        self.head = nn.Linear(width, classes)

    def forward(self, x):
        return self.head(self.body(x).mean(-1))


class Probe(nn.Module):
    """Reads out whatever `parts` gives for a learnt mix of the electrodes."""

    def __init__(self, n_chans, n_outputs):
        super().__init__()
        self.mix = nn.Conv1d(n_chans, 6, 1)
        self.build()
        self.head = nn.LazyLinear(n_outputs)

    def build(self):
        pass

    def forward(self, x):
        return self.head(torch.cat([part.flatten(1) for part in self.parts(self.mix(x))], 1))


class Activations(Probe):
    def build(self):
        self.prelu = nn.PReLU(6)

    def parts(self, x):
        size = x.abs() + 0.5
        yield from (F.selu(x), F.elu(x, 0.5), F.silu(x), F.relu6(4 * x), F.leaky_relu(x, 0.2))
        yield from (F.gelu(x), F.gelu(x, approximate="tanh"), F.hardswish(x), F.hardsigmoid(x))
        yield from (F.hardtanh(x), x.clamp(max=0.3), x.clamp_min(0.1), self.prelu(x), F.glu(x, 1))
        yield from (x.sin(), x.cos(), x.tanh(), -x, x**3, 1 - x, x / 3, x.exp(), x.square())
        yield from (size.log(), size.log10(), size.rsqrt(), size**-2, size**0.5, 2 / size)
        yield from (torch.add(x, size, alpha=2), x - x[:, :1], x / size.mean(2, keepdim=True))
        yield x.masked_fill(torch.arange(x.shape[2]) % 3 == 0, 0.5)
        yield from (F.mish(x), F.softplus(x, 2), (x + 1).mul_(2).relu_())


class Rearrangements(Probe):
    def build(self):
        self.token = nn.Parameter(torch.randn(1, 1, 6))
        self.places = nn.Embedding(4, 6)
        self.register_buffer("order", torch.tensor([5, 0, 0, 2]))

    def parts(self, x):
        tokens = torch.cat([self.token.expand(x.shape[0], -1, -1), x.mT], 1)
        yield from (tokens, x[:, self.order], x.index_select(2, self.order), x[:, 1::2, -9:-1:3])
        yield from (x.flip(1, 2), x.roll(3, 2), x.unfold(2, 8, 5), x.repeat(1, 2, 1), x[:, -1])
        yield from (F.pad(x, (3, 2), mode=mode) for mode in ("reflect", "replicate", "circular"))
        yield from (
            F.pad(x, (2, -1, 1, 0), value=0.5),
            x.repeat_interleave(2, 1),
            x.narrow(2, 3, 4),
        )
        yield from (*x.chunk(4, 1), *x.split([1, 5], 1), torch.stack(x.unbind(1)[:2], -1))
        yield x[:, :, :4] + self.places(torch.arange(4)).t()
        yield x.unflatten(1, (2, 3)).movedim(1, -1).permute(0, 3, 1, 2)


class Reductions(Probe):
    def parts(self, x):
        yield from (x.sum(1), x.mean((1, 2), keepdim=True), x.amax(2), x.min(1).values, x.std(2))
        yield from (x.var(1, unbiased=False), x.norm(dim=2), x.softmax(1), x.log_softmax(2))
        yield F.avg_pool1d(x, 5, 3, 2, ceil_mode=True, count_include_pad=False)
        yield from (F.avg_pool1d(x, 4, 3, 1, ceil_mode=True), F.max_pool1d(x, 3, 2, 1))
        yield from (F.adaptive_avg_pool1d(x, 7), F.adaptive_max_pool1d(x, 2))
        yield from (F.max_pool2d(x[:, None], (2, 3)), F.adaptive_avg_pool2d(x[:, None], (3, 1)))


class Norms(Probe):
    def build(self):
        self.layers = nn.ModuleList(
            [nn.GroupNorm(2, 6), nn.InstanceNorm1d(6, affine=True), nn.BatchNorm1d(6, affine=False)]
        )
        self.layers.append(parametrizations.weight_norm(nn.Conv1d(6, 3, 4, padding="same")))
        self.rms, self.layer = nn.RMSNorm(6), nn.LayerNorm(6, bias=False)

    def parts(self, x):
        yield from (layer(x) for layer in self.layers)
        yield from (self.rms(x.mT), self.layer(x.mT), F.layer_norm(x, x.shape[1:]))


class Attention(Probe):
    def build(self):
        self.encoder = nn.TransformerEncoderLayer(6, 2, 8, dropout=0.2)
        self.graph = nn.Parameter(torch.randn(6, 6))

    def parts(self, x):
        steps = x.mT[:, :10]
        yield self.encoder(steps.transpose(0, 1)).transpose(0, 1)
        for rate in (0.0, 0.3 if self.training else 0.0):
            yield F.scaled_dot_product_attention(
                steps, steps, steps, dropout_p=rate, is_causal=True
            )
        seen = torch.ones(10, 10, dtype=torch.bool).triu()
        yield F.scaled_dot_product_attention(steps, steps, steps, seen)
        yield from (self.graph @ x, torch.einsum("bct,bdt->bcd", x, x) / 30, x.mT @ self.graph[0])
        yield torch.diag(self.graph[1]) @ x


class FoldedBatch(Probe):
    """Folds the batch with the electrodes, and with windows that are stacked before it."""

    def build(self):
        self.each = nn.Sequential(nn.Conv1d(1, 2, 3, 2), nn.BatchNorm1d(2), nn.Dropout1d(0.5))
        self.window = nn.Sequential(nn.ZeroPad1d((2, 0)), nn.Conv1d(6, 2, 3), nn.BatchNorm1d(2))

    def parts(self, x):
        count = len(x)
        yield self.each(x.reshape(count * 6, 1, -1)).reshape(count, -1)
        windows = self.window(torch.cat([x[..., i : i + 9] for i in range(3)]))
        yield from windows.split(count)


class MaxNorm(nn.Module):
    def forward(self, weight):
        return weight.renorm(2, 0, 0.25)


class Constrained(Probe):
    """Its max-norm is active from the start, and the gradient passes through it."""

    def build(self):
        parametrize.register_parametrization(self.mix, "weight", MaxNorm())

    def parts(self, x):
        yield x


class TwoModes(Probe):
    """Training drops whole paths and has a layer of its own; a batch of one skips the norm."""

    def build(self):
        self.extra, self.norm = nn.Conv1d(6, 6, 1), nn.BatchNorm1d(6)

    def parts(self, x):
        if self.training:
            kept = x.new_empty(x.shape[0], 1, 1).bernoulli_(0.75)
            x = x + F.alpha_dropout(self.extra(x), 0.1, training=True) * kept / 0.75
        means = x.mean(2)
        yield self.norm(means) if x.shape[0] > 1 else means * self.norm.weight + self.norm.bias


class Gated(nn.Module):
    """Shares a layer, has one that it never uses, and has a norm that fails on one example."""

    def __init__(self, n_chans, n_outputs, width=6):
        super().__init__()
        self.signal = nn.Conv1d(n_chans, width, 7, dilation=2)
        self.gate = nn.Conv1d(n_chans, width, 7, dilation=2)
        self.mix = self.again = nn.Linear(width, width)
        self.unused = nn.Linear(2, 2)
        self.norm = nn.BatchNorm1d(width)
        self.head = nn.Sequential(nn.Dropout(0.3), nn.Linear(width, n_outputs))
        self.register_buffer("projection", torch.randn(width, width))
        self.register_buffer("gain", torch.linspace(1, 2, width), persistent=False)

    def pool(self, x):
        return x.mean(-1)

    def forward(self, x):
        x = self.pool(torch.tanh(self.signal(x)) * torch.sigmoid(self.gate(x)))
        return self.head(self.norm(self.again(self.mix(x @ self.projection) * self.gain)))


class Recurrent(Gated):
    def __init__(self, n_chans, n_outputs, width=6):
        super().__init__(n_chans, n_outputs, width)
        self.lstm = nn.LSTM(width, width, 2, batch_first=True, dropout=0.3, bidirectional=True)
        self.gru = nn.GRU(2 * width, width, 2, dropout=0.2)

    def pool(self, x):
        steps, (_, cells) = self.lstm(F.avg_pool1d(x, 8).mT)
        return self.gru(steps.transpose(0, 1))[1][-1] + cells.mean(0)


class AcrossTheBatch(Probe):
    def parts(self, x):
        yield x - x.mean(0)


class TimeFirst(Probe):
    """Lacks batch_first, so its GRU runs from one example to the next."""

    def build(self):
        self.gru = nn.GRU(6, 2)

    def parts(self, x):
        yield self.gru(x.mT)[0]


class Spectral(Probe):
    """Complex numbers, writes into a slice, a moving average, and arithmetic on sizes."""

    def build(self):
        self.register_buffer("level", torch.ones(6))

    def parts(self, x):
        yield (torch.fft.rfft(x) * torch.exp(1j * torch.ones(1))).real / 8
        shifted = torch.zeros_like(x)
        shifted[:, 1:] = x[:, :-1]
        yield torch.where(shifted > 0, shifted, 0.1 * x)
        with torch.no_grad():
            peak = x.abs().amax(2, keepdim=True)
            if self.training:
                self.level.mul_(0.9).add_(0.1 * x.square().sum((0, 2)) / (x.shape[0] * x.shape[2]))
        yield x / peak * math.sqrt(2) / self.level.clone()[:, None]


class Filtered(Probe):
    """Convolutions by FFT, of which the last wraps around, and the convs that have shortcuts."""

    def build(self):
        self.taps = nn.Parameter(torch.randn(6, 11) / 4)
        self.spatial = nn.Conv2d(2, 4, (6, 1), groups=2)
        self.same = nn.Conv2d(2, 2, (2, 20), padding="same", groups=2, bias=False)
        self.strided = nn.Conv2d(2, 3, (3, 9), stride=(1, 2), dilation=(1, 2), padding=(1, 9))

    def parts(self, x):
        bands = []
        for n in (x.shape[-1] + 10, x.shape[-1] + 7):
            product = torch.fft.rfft(x, n) * torch.fft.rfft(self.taps, n)
            bands.append(torch.fft.irfft(product, n)[..., -x.shape[-1] :].roll(9, -1))
            yield torch.fft.irfft(torch.fft.rfft(x, n) * torch.fft.rfft(self.taps, n), n)
        yield F.conv1d(x, self.taps[:, None], padding=10, dilation=2, groups=6)
        yield from (conv(torch.stack(bands, 1)) for conv in (self.spatial, self.same, self.strided))


class Wide(Probe):
    def build(self):
        self.blocks = nn.Sequential(nn.Conv1d(6, 256, 1), nn.Conv1d(256, 256, 3))

    def parts(self, x):
        yield self.blocks(x.repeat(1, 1, 16)).mean(-1)


class Noisy(Probe):
    def parts(self, x):
        if self.training:
            x = x + 0.1 * torch.randn_like(x) + torch.rand(x.shape[0], 1, 1)
            x = x[:, torch.randperm(6)] * torch.randint(1, 3, (6, 1))
            x = x * torch.bernoulli(torch.sigmoid(x.detach())) + torch.empty_like(x).uniform_(-1, 1)
        yield x


class LogPower(Probe):
    """An input of zeros would leave its norm's statistics infinite."""

    def build(self):
        self.norm = nn.BatchNorm1d(6)

    def forward(self, x):
        return self.head(self.norm(x.square().mean(2).log()))


class Observed(Probe):
    """Keeps its activations and gradients for plots, and a window that it makes once."""

    def build(self):
        self.maps, self.window = [], None

    def keep(self, gradient):
        self.gradient = gradient

    def parts(self, x):
        if self.window is None:
            self.window = torch.hann_window(x.shape[2])
        if x.requires_grad:
            x.register_hook(self.keep)
        self.maps.append(x.detach())
        yield x * self.window


class Prototypes(Probe):
    """cdist changes its method at 26 examples, which is no branch of the module's."""

    def build(self):
        self.centres = nn.Parameter(torch.randn(4, 6))

    def parts(self, x):
        means = x.mean(2)
        yield from (torch.cdist(means, self.centres), means[:, None] * self.centres)


class Unpooled(Probe):
    def parts(self, x):
        yield F.max_unpool1d(*F.max_pool1d(x, 2, return_indices=True), 2)


class OldStyle(Probe):
    """Uses .data to read a weight, and to write a buffer."""

    def build(self):
        self.register_buffer("level", torch.zeros(6, 1))

    def parts(self, x):
        if self.training:
            self.level.data = 0.9 * self.level.data + 0.1 * x.mean((0, 2)).data[:, None]
        yield (x - self.level) / self.mix.weight.data.norm()


class Draws(nn.Module):
    """In training its logits are draws, from which a test reads their distribution."""

    def __init__(self, kind):
        super().__init__()
        self.kind, self.shift = kind, nn.Parameter(torch.zeros(1))

    def forward(self, x):
        ones = torch.ones_like(x[:, :3, :8])
        if self.training:
            ones = {
                "dropout": lambda: F.dropout(ones, 0.2),
                "channels": lambda: F.dropout1d(ones, 0.2).mean(2, keepdim=True),
                "bernoulli": lambda: torch.empty_like(ones).bernoulli_(0.3),
                "normal": lambda: torch.empty_like(ones).normal_(1, 2),
                "uniform": lambda: torch.empty_like(ones).uniform_(1, 4),
                "integers": lambda: torch.randint_like(ones, 2, 5),
            }[self.kind]()
        return ones[:, :, 0] + self.shift


class Arguments(Small):
    """Refuses any argument that the spec's text was not turned into."""

    def __init__(self, n_chans, n_outputs, rate, name: str, layer, flag=False, sizes=(1,), no=1):
        given = (rate, name, layer, flag, sizes, no)
        assert repr(given) == repr((128, "007", nn.GELU, True, (8, 0.001, "same"), None)), given
        super().__init__(n_chans, n_outputs)
