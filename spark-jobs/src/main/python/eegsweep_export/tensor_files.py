"""Safetensors files, without the package of that name, which the user's environment may lack."""

import json
import struct
from collections.abc import Mapping
from pathlib import Path

import torch

TYPES = {
    "F64": torch.float64,
    "F32": torch.float32,
    "F16": torch.float16,
    "BF16": torch.bfloat16,
    "I64": torch.int64,
    "I32": torch.int32,
    "I16": torch.int16,
    "I8": torch.int8,
    "U8": torch.uint8,
    "BOOL": torch.bool,
}


def read(file: str) -> dict[str, torch.Tensor]:
    data = bytearray(Path(file).read_bytes())
    start = 8 + struct.unpack_from("<Q", data)[0]
    if start > len(data):
        raise ValueError("it does not start with the length of a header")
    tensors = {}
    for name, about in json.loads(data[8:start]).items():
        if name != "__metadata__":
            first, end = about["data_offsets"]
            raw = data[start + first : start + end]
            kind = TYPES[about["dtype"]]
            flat = torch.frombuffer(raw, dtype=kind) if raw else torch.empty(0, dtype=kind)
            tensors[name] = flat.reshape(about["shape"])
    return tensors


def encode(tensors: Mapping[str, torch.Tensor]) -> bytes:
    """A file in which every tensor is float32. Equal tensors give equal bytes."""
    header = {}
    data = bytearray(sum(4 * tensor.numel() for tensor in tensors.values()))
    start = 0
    for name, tensor in sorted(tensors.items()):
        count = tensor.numel()
        span = [start, start + 4 * count]
        header[name] = {"dtype": "F32", "shape": list(tensor.shape), "data_offsets": span}
        if count:
            target = torch.frombuffer(data, dtype=torch.float32, count=count, offset=start)
            target.copy_(tensor.detach().reshape(-1))
        start = span[1]
    text = json.dumps(header).encode()
    text += b" " * (-len(text) % 8)
    return struct.pack("<Q", len(text)) + text + data
