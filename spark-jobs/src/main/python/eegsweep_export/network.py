"""Builds the user's module for a seed, with the spec's weights loaded and its parts frozen."""

import os
import random
import sys
from collections.abc import Mapping
from typing import Any

import torch

from . import constructor, tensor_files
from .refusal import Refusal, is_model_code, place_of_definition, place_of_error, summary

State = dict[str, torch.Tensor]


def listed(names: list[str]) -> str:
    return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")


class Network:
    """A module, and what the spec says about it."""

    def __init__(self, request: Mapping[str, Any], seed: int) -> None:
        self.shape = (len(request["electrodes"]), request["samples"])
        self.classes: int = request["classes"]
        self.notes: list[str] = []
        self._prefixes = [prefix.rstrip(".") for prefix in request["freeze"]]
        self.module = self._build(request, seed)
        self.place = self._place(request)
        if any(map(torch.nn.parameter.is_lazy, self.tensors().values())):
            self.set_training(False)
            with torch.no_grad():
                self.forward(torch.zeros(2, *self.shape))
        self._check_types()
        if request["weights"]:
            self._load(request["weights"])
        self._freeze()

    def tensors(self) -> State:
        """The parameters and buffers. One that several layers share has its first name."""
        return {**dict(self.module.named_parameters()), **dict(self.module.named_buffers())}

    def size(self) -> int:
        return sum(tensor.numel() for tensor in self.tensors().values())

    def aliases(self) -> dict[str, str]:
        """Each name of a parameter or buffer, with the name that `tensors` has for it."""
        first = {id(tensor): name for name, tensor in self.tensors().items()}
        named = [
            *self.module.named_parameters(remove_duplicate=False),
            *self.module.named_buffers(remove_duplicate=False),
        ]
        return {name: first[id(tensor)] for name, tensor in named}

    def keys(self) -> dict[str, list[str]]:
        """The keys of the state_dict that hold each tensor."""
        first = {id(tensor): name for name, tensor in self.tensors().items()}
        keys: dict[str, list[str]] = {name: [] for name in first.values()}
        for key, value in self.module.state_dict(keep_vars=True).items():
            if id(value) not in first:
                raise Refusal(
                    f"Cannot store {key} of its state_dict: it is no parameter or buffer."
                )
            keys[first[id(value)]].append(key)
        return keys

    def state(self) -> State:
        return {name: tensor.detach().clone() for name, tensor in self.tensors().items()}

    def restore(self, state: Mapping[str, torch.Tensor]) -> None:
        for name, tensor in self.tensors().items():
            if name in state:
                tensor.data = state[name].clone()
            tensor.grad = None

    def is_frozen(self, name: str) -> bool:
        return any(f"{name}.".startswith(f"{prefix}.") for prefix in self._prefixes)

    def set_training(self, training: bool) -> None:
        """A frozen layer with running statistics stays in evaluation mode, or they would move."""
        self.module.train(training)
        for name, layer in self.module.named_modules():
            if self.is_frozen(name) and list(layer.buffers(recurse=False)):
                layer.training = False

    def forward(self, batch: torch.Tensor) -> torch.Tensor:
        try:
            logits = self.module(batch.clone())
        except Refusal:
            raise
        except Exception as error:
            problem = f"Cannot run it on an input of {list(batch.shape)}: {summary(error)}."
            raise Refusal(problem, place_of_error(error)) from error
        wanted = [len(batch), self.classes]
        if not isinstance(logits, torch.Tensor) or list(logits.shape) != wanted:
            got = list(logits.shape) if torch.is_tensor(logits) else f"a {type(logits).__name__}"
            raise Refusal(
                f"Cannot train it: for an input of {list(batch.shape)} it returns {got}. "
                f"Return the logits, {wanted}."
            )
        return logits

    @staticmethod
    def _build(request: Mapping[str, Any], seed: int) -> torch.nn.Module:
        maker = constructor.find(request["class"])
        given = constructor.arguments(maker, request)
        random.seed(seed)
        if "numpy" in sys.modules:
            sys.modules["numpy"].random.seed(seed % 2**32)
        torch.manual_seed(seed)
        try:
            module = maker(**given)
        except (Exception, SystemExit) as error:
            problem = f"Cannot build it: {summary(error)}."
            if "NaN" in problem and "chs_info" in given and "chs_info" not in request["args"]:
                problem += " In chs_info, an electrode with no 10-05 name is at NaN."
            raise Refusal(problem, place_of_error(error), "args") from error
        if not isinstance(module, torch.nn.Module):
            raise Refusal(f"Cannot train a {type(module).__name__}. Name a torch.nn.Module.")
        return module

    def _place(self, request: Mapping[str, Any]) -> str:
        """The line to blame when no better one is known."""
        kind = type(self.module)
        candidates = (kind.forward, kind.__init__, constructor.find(request["class"]))
        return next(filter(is_model_code, filter(None, map(place_of_definition, candidates))), "")

    def _check_types(self) -> None:
        for name, parameter in self.module.named_parameters():
            if parameter.requires_grad and parameter.dtype != torch.float32:
                raise Refusal(f"Cannot train {name}, which is {parameter.dtype}. Use float32.")

    def _load(self, file: str) -> None:
        try:
            given = tensor_files.read(file)
        except Exception as error:
            problem = f"Cannot read {file} as safetensors: {summary(error)}."
            raise Refusal(problem, "", "weights") from error
        # A cell's own weights file has the state_dict under this prefix, and other tensors too.
        if any(key.startswith("weight/") for key in given):
            given = {key[7:]: value for key, value in given.items() if key.startswith("weight/")}
        try:
            result = self.module.load_state_dict(given, strict=False)
        except RuntimeError as error:
            reason = " ".join(str(error).split("\n")[1:2]).strip()
            problem = f"Cannot start from {file}: {reason} Remove that tensor to train it afresh."
            raise Refusal(problem, "", "weights") from error
        if result.unexpected_keys or not given:
            names = listed(result.unexpected_keys) or "tensor of that file"
            problem = f"Cannot start from {file}: the module has no {names}. Remove or rename them."
            raise Refusal(problem, "", "weights")
        aliases = self.aliases()
        loaded = {aliases.get(key) for key in given}
        if missing := [key for key in result.missing_keys if aliases.get(key) not in loaded]:
            lacking = f"{os.path.basename(file)} lacks {listed(missing)}"
            self.notes.append(f"{lacking}, which start as the seed sets them.")

    def _freeze(self) -> None:
        aliases = self.aliases()
        for prefix in self._prefixes:
            if not any(f"{name}.".startswith(f"{prefix}.") for name in aliases):
                parts = ", ".join(dict.fromkeys(name.split(".")[0] for name in aliases))
                problem = f'Cannot freeze "{prefix}": it has no such part. Its parts: {parts}.'
                raise Refusal(problem, "", "freeze")
        tensors = self.tensors()
        for name in filter(self.is_frozen, aliases):
            tensors[aliases[name]].requires_grad_(False)
        if not any(tensor.requires_grad for tensor in self.module.parameters()):
            raise Refusal("Cannot train it: it has no parameter that is not frozen.", "", "freeze")
