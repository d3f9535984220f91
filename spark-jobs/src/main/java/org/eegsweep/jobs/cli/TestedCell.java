package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.workspace.Cells;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.training.Confusion;

/** A finished cell's predictions, trial by trial. */
record TestedCell(Ledger.Line line, Result result, Map<Prediction.Cue, List<Prediction>> trials) {
  /** {@code cue} says which trial a prediction is of. */
  static TestedCell read(Ledger ledger, Ledger.Line line, Function<Prediction, Prediction.Cue> cue)
      throws IOException {
    Location file =
        ledger.workspace().cells().bundle(ledger.storedId(line)).file(Cells.PREDICTIONS);
    return new TestedCell(
        line,
        ledger.result(line).orElseThrow(),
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
    List<Prediction> kept =
        trials.entrySet().stream()
            .filter(trial -> among.contains(trial.getKey()))
            .flatMap(trial -> trial.getValue().stream())
            .toList();
    if (kept.isEmpty()) {
      return Map.of();
    }
    Map<String, Double> metrics =
        new HashMap<>(
            Confusion.of(
                    kept.stream().mapToInt(Prediction::label).toArray(),
                    kept.stream().mapToInt(Prediction::predicted).toArray(),
                    result.classes().size())
                .metrics());
    metrics.put("loss", kept.stream().mapToDouble(Prediction::loss).average().orElseThrow());
    return metrics;
  }
}
