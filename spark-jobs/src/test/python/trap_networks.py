"""Modules that no export is faithful to. A comment marks the line that each refusal must name."""

import random

import numpy
import torch
import torch.nn.functional as F
from torch import nn


class Base(nn.Module):
    def __init__(self, n_chans, n_outputs):
        super().__init__()
        self.mix = nn.Linear(n_chans, n_outputs)
        self.generator = numpy.random.default_rng(0)
        self.passes = 0

    def logits(self, x):
        return self.mix(x.mean(-1))


class ChangesData(Base):
    def forward(self, x):
        weight = self.mix.weight
        weight.data = weight.data.renorm(2, 0, 5.0)  # ChangesData
        return self.logits(x)


class ClampsData(Base):
    def forward(self, x):
        self.mix.bias.data.clamp_(-3, 3)  # ClampsData
        return self.logits(x)


class PythonDraw(Base):
    def forward(self, x):
        if self.training and random.random() < 1e-9:  # PythonDraw
            x = -x
        return self.logits(x)


class NumpyDraw(Base):
    def forward(self, x):
        shift = int(numpy.random.randint(1000) == 0)  # NumpyDraw
        return self.logits(x.roll(shift, 1))


class OwnGenerator(Base):
    def forward(self, x):
        scale = self.generator.uniform()  # OwnGenerator
        return self.logits(x * scale)


class BranchesOnData(Base):
    def forward(self, x):
        if x.abs().max() > 100:  # BranchesOnData
            x = x / 100
        return self.logits(x)


class BranchesOnBatch(Base):
    def forward(self, x):
        if x.shape[0] > 16:  # BranchesOnBatch
            x = x / 2
        return self.logits(x)


class CountsPasses(Base):
    def forward(self, x):
        self.passes += 1  # CountsPasses
        return self.logits(x) * (1 if self.passes < 1000 else 2)


class BranchesTwice(Base):
    def forward(self, x):
        if x.shape[0] > 16:
            if x.shape[0] > 100:  # BranchesTwice
                x = x / 2
        return self.logits(x)


class HidesABranch(Base):
    def forward(self, x):
        try:
            if x.abs().max() > 100:  # HidesABranch
                x = x / 100
        except Exception:
            pass
        return self.logits(x)


class Counts(Base):
    """Its counters change nothing in the first thousand passes."""

    calls = 0

    def __init__(self, n_chans, n_outputs):
        super().__init__(n_chans, n_outputs)
        self.state, self.seen = {"steps": [0]}, []
        self.tensor, self.number = torch.zeros(()), numpy.int64(0)

    def forward(self, x):
        return self.logits(x) * (1 + (self.count() > 1000))


class CountsInADict(Counts):
    def count(self):
        self.state["steps"][0] += 1  # CountsInADict
        return self.state["steps"][0]


class CountsInAList(Counts):
    def count(self):
        self.seen.append(None)  # CountsInAList
        return len(self.seen)


class CountsInItsClass(Counts):
    def count(self):
        Counts.calls += 1  # CountsInItsClass
        return self.calls


class CountsInATensor(Counts):
    def count(self):
        self.tensor += 1  # CountsInATensor
        return self.tensor


class CountsInNumpy(Counts):
    def count(self):
        self.number += 1  # CountsInNumpy
        return int(self.number)


class CachesAWeight(Base):
    start = None

    def forward(self, x):  # CachesAWeight
        if self.start is None:
            self.start = self.mix.bias.detach().clone()
        return self.logits(x) - self.start


class AddsALayer(Base):
    def forward(self, x):  # AddsALayer
        if not hasattr(self, "late"):
            self.late = nn.Linear(3, 3)
        return self.late(self.logits(x))


class ScalesAGradient(Base):
    def __init__(self, n_chans, n_outputs):
        super().__init__(n_chans, n_outputs)
        self.mix.weight.register_hook(lambda gradient: gradient / 10)  # ScalesAGradient

    def forward(self, x):
        return self.logits(x)


class ClipsAWeightsGradient(Base):
    def __init__(self, n_chans, n_outputs):
        super().__init__(n_chans, n_outputs)
        self.mix.bias.register_hook(lambda gradient: gradient.clamp(-5, 5))  # ClipsAWeightsGradient

    def forward(self, x):
        return self.logits(x)


class ClipsInForward(Base):
    def forward(self, x):
        logits = self.logits(x)
        if logits.requires_grad:
            logits.register_hook(lambda gradient: gradient.clamp(-5, 5))  # ClipsInForward
        return logits


class AlwaysDrops(Base):
    def forward(self, x):
        x = F.dropout(x, 0.5)  # AlwaysDrops
        return self.logits(x)


class Reversal(torch.autograd.Function):
    @staticmethod
    def forward(context, x):
        return x.view_as(x)

    @staticmethod  # ReversesGradients
    def backward(context, gradient):
        return -gradient


class ReversesGradients(Base):
    def forward(self, x):
        return Reversal.apply(self.logits(x))


class HidesADraw(Base):
    def __init__(self, n_chans, n_outputs):
        super().__init__(n_chans, n_outputs)
        self.projection = torch.randn(n_chans, n_chans)

    def forward(self, x):  # HidesADraw
        return self.logits(self.projection @ x)


class LeavesTorch(Base):
    def forward(self, x):
        x = torch.from_numpy(numpy.sort(x.numpy()))  # LeavesTorch
        return self.logits(x)


class ReturnsTwo(Base):
    def forward(self, x):  # ReturnsTwo
        return self.logits(x), x


class Misfits(Base):
    def forward(self, x):
        return self.mix(x)  # Misfits
