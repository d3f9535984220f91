"""The least data on which every spec in sweeps/ runs, in each data set's own layout."""

import os
import sys
from pathlib import Path

import numpy as np
import scipy.io
from pyedflib import highlevel
from write_sets import MOTOR, at, bbci, bnci, cut, python2, wave


def motor_imagery() -> None:
    for session in "TE":
        bnci(f"bcic-iv-2a/A01{session}.mat", 25, [[], [1, 2, 3, 4]])
    bnci("bcic-iv-2b/B01T.mat", 6, [[1, 2]] * 3)
    bnci("bcic-iv-2b/B01E.mat", 6, [[2, 1]] * 2)
    channels = dict(zip(MOTOR, wave(len(MOTOR), 10_500), strict=True))
    for session in ("train", "test"):
        bbci(f"high-gamma/{session}/1.mat", channels, [(1.0 + 5 * t, t + 1) for t in range(4)])


def emotion() -> None:
    clips = {f"ab_eeg{n}": wave(62, 401, n) for n in range(1, 16)}
    scipy.io.savemat(at("seed/Preprocessed_EEG/1_20131027.mat"), clips)
    labels = np.array([1, 0, -1] * 5, "i2")
    scipy.io.savemat("seed/Preprocessed_EEG/label.mat", {"label": labels})
    ratings = np.array([[9, 9, 1, 1], [9, 1, 1, 1], [1, 9, 1, 1], [1, 1, 1, 1]] * 2, float)
    content = {"labels": ratings[:6], "data": cut(6, 40, 6144)}
    Path(at("deap/data_preprocessed_python/s24.dat")).write_bytes(python2(content, 2))


def eegmmidb() -> None:
    heads = highlevel.make_signal_headers(["C3..", "Cz..", "C4.."], sample_frequency=160)
    notes = {"annotations": [[4 * t, 4, event] for t, event in enumerate(["T0", "T1", "T2"])]}
    for subject in range(1, 6):
        for run in (3, 4, 7, 8, 11, 12):
            name = at(f"eegmmidb/S{subject:03}/S{subject:03}R{run:02}.edf")
            highlevel.write_edf(name, wave(3, 13 * 160, subject + run), heads, notes)


def muse() -> None:
    markers = np.zeros(8 * 256)
    markers[[256, 1024]] = 1, 2
    times = 1.5e9 + np.arange(len(markers)) / 256
    for run, name in enumerate(f"{day}-{time}" for day in ("09-14", "02-04") for time in (1, 2)):
        np.savetxt(
            at(f"files/data_2017-{name}.csv"),
            np.vstack([times, wave(5, len(markers), run), markers]).T,
            fmt=["%.3f"] * 6 + ["%d"],
            delimiter=",",
            header="timestamps,TP9,AF7,AF8,TP10,Right AUX,Marker0",
            comments="",
        )


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True)
    os.chdir(sys.argv[1])
    for write in (motor_imagery, emotion, eegmmidb, muse):
        write()
