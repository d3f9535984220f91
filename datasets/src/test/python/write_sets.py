"""Small files in the layouts of the named data sets."""

import io
import pickle
import struct
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import scipy.io
from pyedflib import highlevel

MOTOR = """FC5 FC1 FC2 FC6 C3 C4 CP5 CP1 CP2 CP6 FC3 FCz FC4 C5 C1 C2 C6 CP3 CPz CP4 FFC5h FFC3h
FFC4h FFC6h FCC5h FCC3h FCC4h FCC6h CCP5h CCP3h CCP4h CCP6h CPP5h CPP3h CPP4h CPP6h FFC1h FFC2h
FCC1h FCC2h CCP1h CCP2h CPP1h CPP2h""".split()
TRIAL = 2000  # Samples from one Graz trial's start to the next.


def wave(channels: int, samples: int, first: int = 0) -> Any:  # noqa: ANN401
    c, i = np.ogrid[:channels, first : first + samples]
    return ((c * 37 + i * 11) % 401 - 200) / 2


def cut(trials: int, channels: int, samples: int) -> Any:  # noqa: ANN401
    return np.stack([wave(channels, samples, t * samples) for t in range(trials)])


def at(name: str) -> str:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    return name


def python2(value: object, protocol: int) -> bytes:
    """Python's own pickler, but with Python 2's opcodes for bytes and NumPy 1's module names."""
    out = io.BytesIO()
    pickler: Any = pickle._Pickler(out, protocol)

    def save_bytes(_: object, data: bytes) -> None:
        binary = pickle.BINSTRING + struct.pack("<i", len(data)) + data
        out.write(binary if protocol else pickle.STRING + repr(data)[1:].encode() + b"\n")

    pickler.dispatch = {**pickler.dispatch, bytes: save_bytes}
    pickler.dump(value)
    return out.getvalue().replace(b"numpy._core.", b"numpy.core.")


def gdf(name: str, labels: list[str], runs: list[list[int]], lead: int) -> None:
    """GDF 1.99 as in the competition; no package writes it. Each run's last trial is rejected."""
    count, parts, events, first = len(labels), [], [], 0
    for cues in runs:
        events.append((first + 1, 32766))
        for t, cue in enumerate(cues):
            start = first + 1 + t * TRIAL
            events += [(start, 768), *[(start, 1023)] * (t == len(cues) - 1), (start + lead, cue)]
        parts += [wave(count, TRIAL * max(1, len(cues))) * 2, np.full((count, 100), -32768)]
        first += parts[-2].shape[1] + 100
    data = np.hstack(parts[:-1]).T.astype("<i2")
    head = bytearray(b"GDF 1.99".ljust(256, b"\0"))
    struct.pack_into("<H", head, 184, count + 1)
    struct.pack_into("<qIIH", head, 236, len(data), 1, 250, count)
    head += b"".join(label.encode().ljust(16) for label in labels)
    columns = [("80s", b""), ("6s", b"uV"), ("H", 4275), ("d", -16384), ("d", 16383.5)]
    columns += [("d", -32768), ("d", 32767), ("80s", b""), ("I", 1), ("I", 3), ("32s", b"")]
    head += b"".join(struct.pack("<" + code, value) * count for code, value in columns)
    positions, codes = zip(*events, strict=True)
    n = len(events)
    table = struct.pack(f"<If{n}I{n}H", 1 | n << 8, 250, *positions, *codes)
    Path(at(name)).write_bytes(head + data.tobytes() + table)


def bnci(name: str, channels: int, runs: list[list[int]]) -> None:
    data = np.empty((1, len(runs)), object)
    for r, y in enumerate(runs):
        data[0, r] = {
            "X": wave(channels, TRIAL * max(1, len(y))).T,
            "trial": np.arange(len(y), dtype="i4") * TRIAL + 1,
            "y": np.array(y, "u1"),
            "fs": 250,
            "classes": np.array(["left hand", "right hand"], object),
            "artifacts": (np.arange(len(y)) == len(y) - 1).astype("u1"),
        }
    scipy.io.savemat(at(name), {"data": data}, do_compression=True, oned_as="column")


def classlabel(name: str, y: list[int]) -> None:
    scipy.io.savemat(at(name), {"classlabel": np.array(y, float)}, oned_as="column")


def graz() -> None:
    known = {0: "Fz", 7: "C3", 9: "Cz", 11: "C4", 19: "Pz"}
    labels = [f"EEG-{known.get(c, c)}" for c in range(22)] + ["EOG-left", "EOG-c", "EOG-right"]
    runs = [[], [1, 2], [4, 3]]
    gdf("2a-gdf/BCICIV_2a_gdf/A01T.GDF", labels, [[768 + y for y in run] for run in runs], 500)
    gdf("2a-gdf/BCICIV_2a_gdf/A01E.gdf", labels, [[783] * len(run) for run in runs], 500)
    Path("2a-gdf/BCICIV_2a_gdf/._A02T.gdf").write_text("hidden")
    for session in "TE":
        classlabel(f"2a-gdf/true_labels/A01{session}.mat", [1, 2, 4, 3])
        bnci(f"2a-bnci/A01{session}.mat", 25, runs)
    gdf("2a-whole/A01E.gdf", labels[:22], [[783] * 288], 500)
    labels = ["EEG:C3", "EEG:Cz", "EEG:C4", "EOG:ch01", "EOG:ch02", "EOG:ch03"]
    sessions = [[1, 2], [2, 1], [1, 1, 2], [2, 2, 1], [2, 1, 2, 1]]
    for s, classes in enumerate(sessions, 1):
        name = f"2b-gdf/B020{s}{'T' if s < 4 else 'E'}"
        gdf(name + ".gdf", labels, [[768 + y if s < 4 else 783 for y in classes]], 750)
        classlabel(name + ".mat", classes)
    bnci("2b-bnci/B02T.mat", 6, sessions[:3])
    bnci("2b-bnci/B02E.mat", 6, sessions[3:])


def bbci(
    name: str, channels: dict[str, Any], cues: list[tuple[float, int]], packing: str | None = "gzip"
) -> None:
    """High Gamma's HDF5. A cue is its time in seconds and its code."""
    with h5py.File(at(name), "w", userblock_size=512) as file:

        def cells(path: str, texts: list[str]) -> None:
            codes = {f"#refs#/{t}": np.array([[ord(c)] for c in t], "u2") for t in texts}
            refs = [[file.create_dataset(key, data=value).ref] for key, value in codes.items()]
            file.create_dataset(path, data=refs, dtype=h5py.ref_dtype)

        for c, values in enumerate(channels.values(), 1):
            file.create_dataset(f"ch{c}", data=values[None], compression=packing)
        cells("nfo/clab", list(channels))
        cells("nfo/className", ["Right Hand", "Left Hand", "Rest", "Feet"])
        file["nfo/fs"], file["nfo/T"] = [[500.0]], [[float(len(values))]]
        file["mrk/time"] = [[1000.0 * seconds] for seconds, _ in cues]
        file["mrk/event/desc"] = [[float(code) for _, code in cues]]


def high_gamma() -> None:
    names = ["Fp1", "EOGh", *reversed(MOTOR)]
    x = wave(len(names), 13000)
    x[0, 600] = 5000  # Not one of the 44.
    x[5, 11000] = -800
    cues = [(1.0 + 5 * t, code) for t, code in enumerate([1, 2, 3, 4, 1])]
    bbci("hg-mat/data/train/1.mat", dict(zip(names, x, strict=True)), cues)
    bbci("hg-mat/data/test/1.MAT", dict(zip(names, x, strict=True)), cues)
    bbci("hg-small/train/1.mat", {"C3": x[2, :50], "C4": x[3, :50]}, cues)
    heads = highlevel.make_signal_headers(
        [("EOG " if "EOG" in name else "EEG ") + name for name in names],
        sample_frequency=500,
        physical_min=-16384,
        physical_max=16383.5,
    )
    words = ["right_hand", "left_hand", "rest", "feet"]
    notes = {"annotations": [[seconds, 4, words[code - 1]] for seconds, code in cues]}
    for session in ("train", "test"):
        digits = (x * 2).astype("i4")
        highlevel.write_edf(at(f"hg-edf/{session}/1.edf"), digits, heads, notes, digital=True)


def seed() -> None:
    folder = "seed/SEED/Preprocessed_EEG/"
    for name in ("2_20140404", "2_20131130", "10_20131204"):
        clips = {f"ab_eeg{n}": wave(62, 401 + 200 * (n == 2), n) for n in (10, 2, 1, 3)}
        scipy.io.savemat(at(f"{folder}{name}.mat"), clips, do_compression=True)
    labels = [1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 0, 1, -1]
    scipy.io.savemat(folder + "label.mat", {"label": np.array(labels, "i2")})
    scipy.io.savemat(at("seed/SEED/ExtractedFeatures/2_20131130.mat"), {"de_LDS1": np.ones(3)})


def deap() -> None:
    ratings = np.array([[9, 5.01, 1, 1], [7, 5, 9, 9], [5, 6, 1, 9], [1, 2, 9, 1]])
    content = {"labels": ratings, "data": cut(4, 40, 640)}
    Path(at("deap-dat/data_preprocessed_python/s01.dat")).write_bytes(python2(content, 2))
    scipy.io.savemat(at("deap-mat/S01.MAT"), content, do_compression=True)


def write_sets() -> None:
    for write in (graz, high_gamma, seed, deap):
        write()
