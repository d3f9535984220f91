"""Reads a workspace as a user would, with pyarrow and pandas, and prints what it found."""

import sys
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq

workspace = Path(sys.argv[1])
for file in workspace.glob("[cds]*/**/*.parquet"):
    table = pq.ParquetFile(file).read()
    assert table.num_rows > 0, file
    assert table.schema.metadata[b"eegsweep.format"] == b"1", file

(preprocessing,) = (workspace / "datasets").iterdir()
trials = pd.read_parquet(preprocessing)
print("trials", len(trials), "of", trials.subject.nunique(), "subjects")
print("values", len(trials.input_0[0]))

results = pd.read_parquet(workspace / "sweeps" / "small" / "results.parquet")
as_text = pd.read_csv(workspace / "sweeps" / "small" / "results.csv")
assert list(results.columns) == list(as_text.columns)
assert list(results.cell) == list(as_text.cell)
for row in results.itertuples():
    predictions = pd.read_parquet(workspace / "cells" / row.cell / "predictions.parquet")
    assert (predictions.label == predictions.predicted).mean() == row.accuracy
print("results", len(results))
