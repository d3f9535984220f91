"""Times EDF reading plus filtering beside MNE's, on the same one core: reading.py [FOLDER]."""

import math
import sys
import tempfile
import time
from pathlib import Path

import mne
import numpy as np
from processes import ONE_CORE, java, keep_to, numbers

PASSES = 5
LOW, HIGH = 4, 40
CHANNELS, RATE, SECONDS = 64, 500, 600


def write_noise(path: Path) -> None:
    """An EDF file with records of one second."""
    general = [("0", 168), ("01.01.20", 8), ("00.00.00", 8), (256 * (CHANNELS + 1), 52)]
    general += [(SECONDS, 8), (1, 8), (CHANNELS, 4)]
    labels = [(f"E{channel}", 16) for channel in range(CHANNELS)]
    alike = [("", 80), ("uV", 8), (-3276.8, 8), (3276.7, 8), (-32768, 8), (32767, 8)]
    alike += [("", 80), (RATE, 8), ("", 32)]
    fields = [*general, *labels, *(field for field in alike for _ in range(CHANNELS))]
    header = "".join(str(value).ljust(width) for value, width in fields)
    noise = np.random.default_rng(0).integers(-500, 500, SECONDS * CHANNELS * RATE)
    path.write_bytes(header.encode("ascii") + noise.astype("<i2").tobytes())


def theirs(files: list[Path]) -> tuple[float, float]:
    """The seconds of the fastest pass, and the mean square of the result in µV²."""
    best, power = math.inf, 0.0
    for _ in range(PASSES):
        seconds, power = 0.0, 0.0
        for file in files:
            start = time.perf_counter()
            raw = mne.io.read_raw_edf(file, preload=True).filter(LOW, HIGH)
            seconds += time.perf_counter() - start
            power += 1e12 * float(np.mean(raw.get_data("eeg") ** 2)) / len(files)
        best = min(best, seconds)
    return best, power


def ours(files: list[Path]) -> tuple[float, float]:
    seconds, power = numbers(java("ReadingSpeed", [*map(str, [PASSES, LOW, HIGH, *files])]))
    return seconds, power


def report(name: str, files: list[Path]) -> None:
    (slow, expected), (fast, power) = theirs(files), ours(files)
    if not math.isclose(power, expected, rel_tol=1e-4):
        sys.exit(f"Cannot compare: the mean square is {power} µV², and MNE's is {expected}.")
    print(f"| EDF, read and filtered to {LOW}-{HIGH} Hz | MNE, ms | eegsweep, ms | ratio |")
    print("|---|--:|--:|--:|")
    print(f"| {name} | {1e3 * slow:.0f} | {1e3 * fast:.0f} | {slow / fast:.1f} |")


def main() -> None:
    keep_to(ONE_CORE)
    mne.set_log_level("ERROR")
    if len(sys.argv) > 1:
        folder = Path(sys.argv[1]).resolve()
        files = sorted(folder.rglob("[!.]*.[eE][dD][fF]"))
        if not files:
            sys.exit(f"Cannot find an EDF file in {folder}. Give a folder that has some.")
        report(f"{len(files)} files of {folder.name}", files)
        return
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "noise.edf"
        write_noise(file)
        report(f"{CHANNELS} channels, {SECONDS} s at {RATE} Hz", [file])


if __name__ == "__main__":
    main()
