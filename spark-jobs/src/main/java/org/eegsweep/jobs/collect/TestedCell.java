package org.eegsweep.jobs.collect;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StoredResult;

/** A finished cell's predictions, trial by trial. */
record TestedCell(
    CellIndex.Entry line, StoredResult result, Map<Prediction.Cue, List<Prediction>> trials) {
  /** {@code cue} says which trial a prediction is of. */
  static TestedCell read(
      CellIndex cellIndex, CellIndex.Entry line, Function<Prediction, Prediction.Cue> cue)
      throws IOException {
    Location file =
        cellIndex.workspace().cells().bundle(cellIndex.storedId(line)).file(CellStore.PREDICTIONS);
    return new TestedCell(
        line,
        cellIndex.result(line).orElseThrow(),
        Prediction.read(file).stream()
            .collect(Collectors.groupingBy(cue, LinkedHashMap::new, Collectors.toList())));
  }

  String subject() {
    return line.cell().fold().subject();
  }

  /** Its metrics on those of its trials that are among these; none if it has no such trial. */
  Map<String, Double> metrics(Set<Prediction.Cue> among) {
    if (among.containsAll(trials.keySet())) {
      return result.metrics();
    }
    return Prediction.metrics(predictions(among::contains));
  }

  List<Prediction> predictions(Predicate<Prediction.Cue> kept) {
    return trials.entrySet().stream()
        .filter(trial -> kept.test(trial.getKey()))
        .flatMap(trial -> trial.getValue().stream())
        .toList();
  }
}
