"""Loads a cell's weights into its module, and prints the module's probabilities for some trials.

The arguments are the class in lab_networks.py, the weights file, and a safetensors file whose
tensor "input" has the trials.
"""

import json
import runpy
import sys
from pathlib import Path

import lab_networks
import torch

exporter = Path(__file__).parents[2] / "main/python/eegsweep_export"
read = runpy.run_path(str(exporter / "tensor_files.py"))["read"]
stored = read(sys.argv[2])
trials = read(sys.argv[3])["input"]
state = {key[len("weight/") :]: value for key, value in stored.items() if key.startswith("weight/")}
module = getattr(lab_networks, sys.argv[1])(trials.shape[1], len(state["head.1.bias"]))
module.load_state_dict(state, strict=True)
with torch.no_grad():
    print(json.dumps(module.eval()(trials).softmax(1).tolist()))
