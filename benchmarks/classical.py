"""Times a cell of each classical model beside pyRiemann's, on one core: classical.py [FOLDER].

With eegmmidb's folder the trials are its first subject's; otherwise they are made up.
"""

import math
import sys
import tempfile
import time
from pathlib import Path

import mne
import numpy as np
from numpy.typing import NDArray
from processes import ONE_CORE, java, keep_to, numbers
from pyriemann.classification import MDM
from pyriemann.estimation import Covariances
from pyriemann.spatialfilters import CSP
from pyriemann.tangentspace import TangentSpace
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score
from sklearn.pipeline import make_pipeline

PASSES, ROUNDS = 5, 3
TRIALS, TRAINED, ELECTRODES, SAMPLES = 90, 75, 64, 480
MODELS = {
    "tangent-space": [TangentSpace(), LogisticRegression()],
    "mdm": [MDM()],
    "csp-lda": [CSP(nfilter=6), LinearDiscriminantAnalysis()],
}

Data = tuple[NDArray[np.float32], NDArray[np.float32]]


def made_up() -> Data:
    """Mixed sources of unequal power, which varies between trials and a little with the class."""
    random = np.random.default_rng(0)
    labels = np.arange(TRIALS) % 2
    power = np.geomspace(30, 1, ELECTRODES) * random.lognormal(0, 0.3, (TRIALS, ELECTRODES))
    power[:, 3] *= 1 + labels
    sources = power[:, :, None] * random.normal(size=(TRIALS, ELECTRODES, SAMPLES))
    trials = random.normal(size=(ELECTRODES, ELECTRODES)) @ sources
    return trials.astype("f4"), labels.astype("f4")


def recorded(folder: Path) -> Data:
    trials, labels = [], []
    for run in (3, 4, 7, 8, 11, 12):
        raw = mne.io.read_raw_edf(folder / f"S001/S001R{run:02}.edf", preload=True).filter(8, 32)
        signal = raw.get_data(units="uV")
        for cue, _, label in mne.events_from_annotations(raw, {"T1": 0, "T2": 1})[0]:
            trials.append(signal[:, cue : cue + SAMPLES])
            labels.append(label)
    return np.array(trials, "f4"), np.array(labels, "f4")


def theirs(name: str, data: Data) -> tuple[float, float]:
    """The seconds of the fastest pass, and the ROC AUC."""
    trials, labels = data[0].astype(float), data[1].astype(int)
    model = make_pipeline(Covariances("oas"), *MODELS[name])
    best = math.inf
    for _ in range(PASSES):
        start = time.perf_counter()
        scores = model.fit(trials[:TRAINED], labels[:TRAINED]).predict_proba(trials[TRAINED:])
        best = min(best, time.perf_counter() - start)
    return best, float(roc_auc_score(labels[TRAINED:], scores[:, 1]))


def report(name: str, data: Data, file: Path) -> None:
    slow = first = fast = math.inf
    for _ in range(ROUNDS):
        seconds, expected = theirs(name, data)
        arguments = [name, str(file), str(TRAINED), str(PASSES)]
        cold, warm, area = numbers(java("ClassicalTime", arguments))
        if abs(area - expected) > 0.01:
            sys.exit(f"Cannot compare {name}: the ROC AUC is {area}, and pyRiemann's {expected}.")
        slow, first, fast = min(slow, seconds), min(first, cold), min(fast, warm)
    times = f"{1e3 * slow:.0f} | {1e3 * fast:.0f}"
    print(f"| {name} | {times} | {slow / fast:.1f} | {1e3 * first:.0f} |")


def main() -> None:
    keep_to(ONE_CORE)
    mne.set_log_level("ERROR")
    data = recorded(Path(sys.argv[1])) if len(sys.argv) > 1 else made_up()
    print("| model | pyRiemann, ms | eegsweep, ms | ratio | a JVM's first cell, ms |")
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "trials"
        rows = np.column_stack([data[1], data[0].reshape(TRIALS, -1)])
        np.append([ELECTRODES, SAMPLES], rows).astype(">f4").tofile(file)
        for name in MODELS:
            report(name, data, file)


if __name__ == "__main__":
    main()
