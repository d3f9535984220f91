"""Answers requests for exports, one line of JSON each, until its input ends.

The one argument is the folder of the user's code.
"""

import json
import os
import sys
import traceback
import warnings
from pathlib import Path
from typing import Any

from .refusal import Refusal, place_of_error, summary
from .sources import Sources

OLDEST_TORCH = (2, 6)


def answer(request: dict[str, Any], sources: Sources) -> dict[str, Any]:
    try:
        import torch
    except ImportError as error:
        problem = f"Cannot import torch with {sys.executable}: {summary(error)}."
        raise Refusal(problem + " Give --python your PyTorch environment's interpreter.") from error
    if torch.__version__ < OLDEST_TORCH:
        raise Refusal(f"Cannot export with PyTorch {torch.__version__}. Use 2.6 or newer.")
    from . import program

    if sys.argv[1] not in sys.path:
        sys.path.insert(0, sys.argv[1])
    # One thread gives the same sums on every machine.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)  # The checks try huge weights, which would make slow denormals.
    if request["weights"]:
        sources.add(request["weights"])
    return {**program.export(request, Path(request["folder"])), "sources": sources.files()}


def main() -> None:
    # The user's code may print or ask for input, so the conversation moves off those streams.
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    warnings.simplefilter("ignore")
    sys.dont_write_bytecode = True
    sources = Sources()
    sources.watch()
    for line in requests:
        try:
            result = answer(json.loads(line), sources)
        except Refusal as refusal:
            result = {"problem": str(refusal), "place": refusal.place, "setting": refusal.setting}
        except Exception as error:
            traceback.print_exc()
            problem = f"Cannot export it: {summary(error)}."
            result = {"problem": problem, "place": place_of_error(error), "setting": "class"}
        print(json.dumps(result), file=answers, flush=True)


main()
