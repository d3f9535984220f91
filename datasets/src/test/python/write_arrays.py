"""Writes the tests' files into a folder, with SciPy, NumPy, h5py, hdf5storage and eeglabio.

    python write_arrays.py FOLDER

Sample i of channel c is always `wave(c, i)`, which the tests compute for themselves.
"""

import io
import os
import pickle
import shutil
import struct
import sys
from pathlib import Path
from typing import Any

import eeglabio.epochs
import eeglabio.raw
import h5py
import hdf5storage
import numpy as np
import scipy.io
import scipy.signal
from write_sets import at, cut, python2, wave, write_sets


def arrays() -> None:
    """The same 3 × 4 × 700 array, with a few small values, in every container."""
    cube = cut(3, 4, 700)
    small = {"n": 3, "half": -2.5, "name": "Fpµ", "row": np.array([1, -2, 300], "i2")}
    content = {"x": cube, **small}
    scipy.io.savemat("plain.mat", content)
    scipy.io.savemat("packed.mat", content, do_compression=True)
    hdf5storage.savemat("v73.mat", content, store_python_metadata=False)
    for name, latest in (("old.h5", None), ("latest.h5", ("v110", "v114"))):
        with h5py.File(name, "w", libver=latest) as file:
            file.create_dataset(
                "x", data=cube.T.astype(">f4"), chunks=(64, 3, 2), compression="gzip", shuffle=True
            )
            file.update({**small, **{f"spare{i}": i for i in range(20)}})
            file["elsewhere"] = h5py.ExternalLink("plain.mat", "/")
    np.savez("plain.npz", **content)
    np.savez_compressed("packed.npz", **{**content, "x": np.asfortranarray(cube, ">f4")})
    np.savez("half.npz", **{**content, "x": cube.astype("f2")})
    np.save("x.npy", cube)
    types = ["?", "i1", "u1", ">i2", "u2", "i4", ">u4", "i8", "u8", "f2", "f4", ">f8"]
    np.savez("types.npz", *[np.array([0, 1, 100]).astype(t) for t in types])
    for protocol in range(6):
        Path(f"p{protocol}.pkl").write_bytes(pickle.dumps(content, protocol))
    for protocol in range(3):
        Path(f"py2-{protocol}.pkl").write_bytes(python2({**content, "name": "Fpµ"}, protocol))
    turned = np.ascontiguousarray(cube.transpose(1, 2, 0)).transpose(2, 0, 1)
    for name, value in (("fortran", np.asfortranarray(cube)), ("turned", turned)):
        for protocol in (4, 5):
            other = {**content, "x": value, "n": np.int64(3)}
            Path(f"{name}{protocol}.pkl").write_bytes(pickle.dumps(other, protocol))

    class Command:
        def __reduce__(self) -> tuple[Any, ...]:
            return os.mkdir, (str(Path("ran").absolute()),)

    for protocol in (0, 4):
        Path(f"code{protocol}.pkl").write_bytes(pickle.dumps({"x": Command()}, protocol))
    huge = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        huge, {"descr": "<f8", "fortran_order": False, "shape": (10**6, 64, 10**6)}
    )
    Path("huge.npy").write_bytes(huge.getvalue() + struct.pack("d", 1))
    # SciPy ships files that MATLAB itself wrote; those from Solaris are big-endian.
    shutil.copytree(Path(scipy.io.__file__).parent / "matlab/tests/data", "matlab")


def eeglab() -> None:
    names = ["C3", "Cz", "VEOG"]
    notes = [["left", "boundary", "right"], np.array([1, 3.995, 6]), np.zeros(3)]
    cues = np.array([[0, 0, 1], [500, 0, 2], [900, 0, 1]])
    for version in ("v5", "v7.3"):
        volts = wave(3, 1000) * 1e-6
        eeglabio.raw.export_set(f"raw-{version}.set", volts, 100, names, None, notes, fmt=version)
        volts = cut(3, 3, 100) * 1e-6
        eeglabio.epochs.export_set(
            f"epochs-{version}.set",
            volts,
            100,
            cues,
            -0.2,
            0.79,
            names,
            None,
            np.eye(3),
            fmt=version,
        )
    fields = {k: v for k, v in scipy.io.loadmat("raw-v5.set").items() if k[0] != "_"}
    scipy.io.savemat("struct.set", {"EEG": fields}, do_compression=True)
    scipy.io.savemat("renamed.set", {"EEG": {**fields, "data": "before.fdt"}})
    scipy.io.savemat("alone.set", {**fields, "data": "alone.fdt"})
    wave(3, 1000).T.astype("<f4").tofile("renamed.FDT")
    marks = [("cue", 1 + 100 * i, 1 + i % 2) for i in range(4)]
    events = np.array(marks, [("type", object), ("latency", object), ("side", object)])
    content = {"data": cut(4, 2, 100).transpose(1, 2, 0), "srate": 100, "event": events}
    reject = {"rejthresh": [0, 0, 1, 0], "rejmanual": [], "rejthreshE": np.ones((2, 4))}
    scipy.io.savemat(at("marked/a.set"), {"EEG": {**content, "reject": reject}})


def npz() -> None:
    x, y, names = cut(6, 2, 50), np.array([0, 1, 1, 0, 1, 0]), ["C3", "C4"]
    np.savez("usual.npz", X=x, y=y, sfreq=100, ch_names=names)
    np.savez("last.npz", data=x.transpose(0, 2, 1), labels=y[:, None], fs=[100.0], channels=names)
    np.savez("keras.npz", signals=x[..., None], Y=np.eye(2)[y], rate=100)
    np.savez("torch.npz", x=x[:, None].astype("f4"), y=np.array([b"a", b"b"])[y], srate=100)
    np.savez("early.npz", X=x, y=y, sfreq=100, tmin=-0.1)
    np.savez("late.npz", X=x, y=y, sfreq=100, tmin=0.5)
    np.savez("bare.npz", x, y)
    np.savez_compressed("many.npz", X=x, y=y, sfreq=100, subject=[10, 10, 2, 2, 2, 10], run="a")
    np.savez("short.npz", X=x, y=y[:5], sfreq=100)
    np.savez("objects.npz", X=x, y=y.astype(object), sfreq=100)
    np.savez("unnamed.npz", brain=x, y=y)


def trials() -> None:
    """Six trials of two channels and 50 samples, each way in a folder of its own."""
    x, y = cut(6, 2, 50), np.array([1, 2, 2, 1, 2, 1])
    names = np.array(["C3", "C4"], object)
    scipy.io.savemat(at("mat/a.mat"), {"data": x.transpose(1, 2, 0), "labels": y, "fs": 100})
    inner = {"X": x.transpose(2, 1, 0), "y": y.astype(str).astype(object), "fs": 100}
    scipy.io.savemat(at("struct/a.mat"), {"study": {**inner, "channels": names}})
    content = {"X": x.transpose(0, 2, 1), "y": y, "srate": 100, "artifacts": y == 2}
    hdf5storage.savemat(at("v73/a.mat"), content, store_python_metadata=False)
    np.savez(at("keras/a.npz"), X=x.transpose(0, 2, 1)[..., None], y=y, sfreq=100)
    for name, values in {"s1_X": x, "s1_y": y, "sfreq": 100, "ch_names": ["C3", "C4"]}.items():
        np.save(at(f"npy/{name}.npy"), values)
    for name, values in {"eeg_data": x, "eeg_labels": y, "eeg_fs": 100}.items():
        np.save(at(f"words/{name}.npy"), values)
    np.savez(at("square/a.npz"), X=cut(6, 50, 50), y=y, sfreq=100)
    scipy.io.savemat(at("even/a.mat"), {"X": cut(6, 6, 50), "y": y, "fs": 100})
    for name in ("rest/ill/subject1.npy", "rest/well/subject2.npy"):
        np.save(at(name), wave(2, 400).T)


def bessel() -> None:
    """The first channel through SciPy's band-pass at 128 Hz, as text, by length and cutoff."""
    for length in (40, 128, 1000):
        for high in (10, 30, 60):
            sections = scipy.signal.bessel(5, [0.1, high], "bandpass", output="sos", fs=128)
            # The padding is that of `filtfilt`, whose polynomials lose digits at so low an edge.
            filtered = scipy.signal.sosfiltfilt(sections, wave(1, length)[0], padlen=33)
            np.savetxt(f"{length}-{high}.txt", filtered)


if __name__ == "__main__":
    for write in (arrays, eeglab, npz, trials, bessel, write_sets):
        folder = Path(sys.argv[1], write.__name__.removeprefix("write_"))
        folder.mkdir(parents=True)
        os.chdir(folder)
        write()
