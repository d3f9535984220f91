"""Helps torch.export over the habits of a lab's code that it cannot follow by itself."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import torch
from torch.overrides import TorchFunctionMode

from .network import Network
from .refusal import is_model_code


@contextmanager
def symbolic_len(network: Network) -> Iterator[None]:
    """Python's len must return an int, which would fix the batch's size in x.view(len(x), -1)."""
    functions = [inspect.unwrap(type(layer).forward) for layer in network.module.modules()]
    homes = [getattr(function, "__globals__", {}) for function in functions]
    own = [home for home in homes if is_model_code(home.get("__file__", "<")) and "len" not in home]
    for home in own:
        home["len"] = lambda sized: sized.shape[0] if torch.is_tensor(sized) else len(sized)
    try:
        yield
    finally:
        for home in own:
            home.pop("len", None)


class TensorIdioms(TorchFunctionMode):  # type: ignore[misc]
    """Reads `.data` as `detach()`, and keeps an `except` from hiding a branch on the data."""

    def __init__(self) -> None:
        super().__init__()
        self._branch: Exception | None = None

    def __torch_function__(
        self,
        function: Callable[..., Any],
        types: object,
        args: tuple[Any, ...] = (),
        kwargs: Mapping[str, Any] | None = None,
    ) -> Any:
        if function == torch.Tensor.data.__get__ and is_called_by_model():
            return args[0].detach()
        if function == torch.Tensor.data.__set__ and is_called_by_model():
            args[0].detach().copy_(args[1].detach())
            return None
        try:
            return function(*args, **(kwargs or {}))
        except Exception as error:
            if "DataDependent" in type(error).__name__ and is_called_by_model():
                self._branch = self._branch or error
            raise

    def raise_hidden_branch(self) -> None:
        if self._branch:
            raise self._branch


def is_called_by_model() -> bool:
    """Whether the call that the function modes are handling stands in the model's own code."""
    frame = inspect.currentframe()
    while frame and frame.f_code.co_name in ("is_called_by_model", "__torch_function__"):
        frame = frame.f_back
    return frame is not None and is_model_code(frame.f_code.co_filename)
