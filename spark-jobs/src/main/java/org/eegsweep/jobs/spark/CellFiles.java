package org.eegsweep.jobs.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eegsweep.core.Safetensors;
import org.eegsweep.datasets.Preprocessing;
import org.eegsweep.datasets.Scaling;
import org.eegsweep.datasets.TrialInfo;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.jobs.workspace.Content;
import org.eegsweep.jobs.workspace.Format;
import org.eegsweep.jobs.workspace.ParquetTable;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.training.Crops;
import org.eegsweep.training.Score;

/** A finished cell's predictions and weights, as docs/formats.md describes them. */
record CellFiles(TrainTask task, Preprocessing preprocessing) {
  ParquetTable predictions(List<TrialInfo> test, Optional<Crops> crops, Score score) {
    List<Column> columns = new ArrayList<>(List.of(Column.text("cell"), Column.text("subject")));
    columns.addAll(TrialStore.INFO);
    columns.addAll(
        List.of(Column.whole("crop"), Column.whole("predicted"), Column.floats("probabilities")));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (TrialInfo trial : test) {
      int count = crops.map(c -> c.count(trial.samples())).orElse(1);
      for (int crop = 0; crop < count; crop++) {
        Map<String, Object> row = TrialStore.row(trial);
        row.putAll(
            Map.of(
                "cell",
                task.id(),
                "subject",
                trial.place().subject(),
                "crop",
                crop,
                "predicted",
                score.predicted()[rows.size()],
                "probabilities",
                score.probabilities()[rows.size()]));
        rows.add(row);
      }
    }
    return new ParquetTable(columns, rows);
  }

  /** With all that it takes to use them, and with no path or time: equal cells give equal bytes. */
  Content weights(Map<String, Safetensors.Tensor> weights, Scaling scaling) {
    Map<String, Safetensors.Tensor> tensors = new TreeMap<>();
    weights.forEach((name, tensor) -> tensors.put("weight/" + name, tensor));
    scaling
        .values()
        .forEach(
            (name, values) ->
                tensors.put(
                    "scaling/" + name, new Safetensors.Tensor(List.of(values.length), values)));
    Map<String, String> metadata =
        Map.of(
            Format.KEY,
            String.valueOf(Format.VERSION),
            "cell",
            task.id(),
            "model",
            task.model().resolved(),
            "training",
            task.training().resolved(),
            "preprocessing",
            preprocessing.json(),
            "reading",
            task.reading(),
            "standardize",
            scaling.method().identity());
    return Content.of(new Safetensors(metadata, tensors).bytes());
  }
}
