"""Writes files with MNE, and beside each what MNE or pyxdf reads from it.

    python write_with_mne.py fif FOLDER
    python write_with_mne.py xdf FOLDER RECORDING...
    python write_with_mne.py corrections FOLDER RECORDING

NAME.json has the header, and NAME.f32 the signal: channel after channel, voltages in µV.
"""

import json
import os
import sys
from pathlib import Path
from typing import Any

import mne
import numpy as np
import pandas as pd
import pyxdf

RATE = 200
NAMES = ["C3", "Cz", "A name of more than 15 letters", "C4", "Eye", "STI 014"]


def expect(name: str, signal: Any, **header: Any) -> None:  # noqa: ANN401
    Path(f"{name}.json").write_text(json.dumps(header), encoding="utf-8")
    np.ascontiguousarray(signal, ">f4").tofile(f"{name}.f32")


def made_up(seconds: int) -> mne.io.RawArray:
    """Noise that starts at sample 777, with annotations and with codes on a trigger channel."""
    values = np.random.default_rng(0).normal(0, 2e-5, (len(NAMES), seconds * RATE))
    values[-1] = 0
    for second in range(2, seconds - 1, 2):
        values[-1, second * RATE : second * RATE + 5] = 1 + second // 2 % 2
    info = mne.create_info(NAMES, RATE, ["eeg"] * 4 + ["eog", "stim"])
    info["bads"] = ["C4"]
    raw = mne.io.RawArray(values, info, first_samp=777)
    notes = mne.Annotations([1.5, 2.25, 5.5], [1, 0.5, 0], ["left: é", "BAD_blink", "right"])
    return raw.set_annotations(notes)


def save_raw(raw: mne.io.BaseRaw, name: str, **options: str) -> None:
    raw.save(name, **options)
    read = mne.io.read_raw_fif(name)
    notes = read.annotations
    onsets = notes.onset - read.first_time
    events = list(zip(onsets.tolist(), notes.description.tolist(), strict=True))
    codes = mne.find_events(read)
    events += [((int(s) - int(read.first_samp)) / RATE, str(code)) for s, _, code in codes]
    signal = read.get_data()
    signal[:-1] *= 1e6
    expect(name, signal, rate=RATE, names=read.ch_names, events=sorted(events))


def save_epochs(raw: mne.io.BaseRaw, name: str, **options: str) -> None:
    codes = mne.find_events(raw)
    table = pd.DataFrame({"hand": [["up", "down", "out"][i % 3] for i in range(len(codes))]})
    names = {"cue/left": 1, "cue/right": 2}
    cut = mne.Epochs(raw, codes, names, -0.2, 1.2, metadata=table, reject_by_annotation=False)
    cut.save(name, **options)
    read = mne.read_epochs(name)
    signal = np.concatenate(read.get_data(), axis=1)
    signal[:-1] *= 1e6
    events = [
        ((i * len(read.times) + 0.2 * RATE) / RATE, list(names)[code - 1])
        for i, code in enumerate(read.events[:, 2])
    ]
    expect(name, signal, rate=RATE, names=read.ch_names, events=events)


def fif() -> None:
    short, long = made_up(12), made_up(600)
    save_raw(short, "plain_raw.fif")
    save_raw(short, "packed_raw.fif.gz", fmt="double")
    save_raw(short.copy().set_meas_date(1.7e9).crop(1.25), "dated_raw.fif")
    save_raw(mne.concatenate_raws([short.copy(), short.copy()]), "joined_raw.fif")
    whole = short.copy()
    for channel in whole.info["chs"][:-1]:
        channel["cal"] = 1e-8
    save_raw(whole, "short_raw.fif", fmt="short")
    save_epochs(short, "plain-epo.fif")
    save_epochs(short, "packed-epo.fif.gz", fmt="double")
    for folder in ("split", "split-epochs"):
        Path(folder).mkdir()
    save_raw(long, "split/long_raw.fif", split_size="2MB")
    save_epochs(long, "split-epochs/long-epo.fif", split_size="2MB")


def xdf(*files: str) -> None:
    """An event's onset is given as a sample of the signal, with a fraction."""
    for file in files:
        streams = [s for s in pyxdf.load_xdf(file)[0] if len(s["time_stamps"])]
        (eeg,) = [s for s in streams if s["info"]["channel_format"] != ["string"]]
        stamps = eeg["time_stamps"]
        events = [
            (np.interp(time, stamps, np.arange(len(stamps))), time - stamps[0], value[0])
            for stream in streams
            if stream is not eeg
            for time, value in zip(stream["time_stamps"], stream["time_series"], strict=True)
        ]
        info = eeg["info"]
        expect(
            Path(file).name,
            eeg["time_series"].T,
            rate=info["effective_srate"],
            starts=[stamps[first] - stamps[0] for first, _ in info["segments"]],
            end=stamps[-1] - stamps[0],
            events=sorted(events, key=lambda event: event[1]),
        )


def corrections(file: str) -> None:
    """The trials of T1 and T2 from -0.5 to 2 s, after each correction and after all."""

    def save(name: str, raw: mne.io.BaseRaw, baseline: tuple[float, float] | None = None) -> None:
        events, _ = mne.events_from_annotations(raw, {"T1": 1, "T2": 2})
        last = 2 - 1 / raw.info["sfreq"]
        expect(name, 1e6 * mne.Epochs(raw, events, None, -0.5, last, baseline).get_data())

    raw = mne.io.read_raw_edf(file, preload=True)
    save("average", raw.copy().set_eeg_reference("average"))
    save("listed", raw.copy().set_eeg_reference(["T9..", "T10."]).pick(["C3..", "C4.."]))
    save("notch", raw.copy().notch_filter(60))
    save("harmonics", raw.copy().notch_filter([25, 50, 75]))
    save("baseline", raw, (-0.21, 0))
    raw.set_eeg_reference("average").notch_filter(50).resample(128).filter(1, 40)
    save("all", raw, (-0.2, 0))


if __name__ == "__main__":
    mne.set_log_level("ERROR")
    os.chdir(sys.argv[2])
    writers: dict[str, Any] = {"fif": fif, "xdf": xdf, "corrections": corrections}
    writers[sys.argv[1]](*sys.argv[3:])
