package org.eegsweep.jobs.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.training.loop.ConfusionMatrix;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.Monitor;
import org.eegsweep.training.loop.RocAuc;

/**
 * The workspace's {@code cells/}: an {@link AtomicFolder} for each cell that has finished or
 * failed.
 */
public record CellStore(Location folder, Location drafts) {
  public static final String RESULT = "result.json";
  public static final String CURVES = "curves.parquet";
  public static final String PREDICTIONS = "predictions.parquet";
  public static final String WEIGHTS = "weights.safetensors";

  /** The file that a search trial's stop has in place of test predictions and weights. */
  public static final String CHECKPOINT = "checkpoint.safetensors";

  /** A stop's predictions on its validation part, in the form of {@link #PREDICTIONS}. */
  public static final String VALIDATION = "validation.parquet";

  /**
   * The key of a cell's training hash among its settings. Cells of format 1's first release have
   * none.
   */
  public static final String TRAINING_HASH = "training_hash";

  /** The files of a finished cell that are uploaded to MLflow unchanged. */
  public static final List<String> ARTIFACTS = List.of(RESULT, PREDICTIONS, WEIGHTS);

  private static final String CELL = "cell";
  private static final String EPOCH = "epoch";

  public AtomicFolder bundle(String id) {
    return new AtomicFolder(folder.child(id), drafts);
  }

  /**
   * The ids that have a folder, intact or not. One listing is far cheaper than an existence check
   * for each cell.
   */
  public Set<String> ids() throws IOException {
    return folder.list().stream()
        .map(status -> status.getPath().getName())
        .collect(Collectors.toSet());
  }

  /** Empty if the cell is not committed, or is damaged. */
  public Optional<StoredResult> read(String id) throws IOException {
    AtomicFolder bundle = bundle(id);
    // Check the format version first, so that a newer release's cell is not treated as damaged.
    Optional<StoredResult> result = StorageFormat.read(bundle.file(RESULT), StoredResult.class);
    return result.isPresent() && bundle.isWhole(RESULT)
        ? Optional.of(withRocAuc(withPrecision(result.get()), bundle))
        : Optional.empty();
  }

  /**
   * Computes the precision from the confusion matrix of a tested cell that was stored without it.
   */
  private static StoredResult withPrecision(StoredResult result) {
    String name = Monitor.PRECISION_WEIGHTED.metric();
    return result.metrics().containsKey(name) || result.testedClasses() == 0
        ? result
        : result.withMetric(name, new ConfusionMatrix(result.confusion()).precision());
  }

  /**
   * Computes {@code roc_auc} from the predictions of a cell that was stored without it. The cell's
   * files stay as they are.
   */
  private static StoredResult withRocAuc(StoredResult result, AtomicFolder cell)
      throws IOException {
    if (result.metrics().containsKey(RocAuc.NAME) || result.testedClasses() < 2) {
      return result;
    }
    Double area = Prediction.metrics(Prediction.read(cell.file(PREDICTIONS))).get(RocAuc.NAME);
    return area == null ? result : result.withMetric(RocAuc.NAME, area);
  }

  /**
   * The settings that were passed to {@link #commit}; a missing node if the cell cannot be read.
   */
  public JsonNode settings(String id) throws IOException {
    return StorageFormat.read(bundle(id).file(RESULT), JsonNode.class)
        .map(json -> json.path("settings"))
        .orElse(MissingNode.getInstance());
  }

  /** Commits a result with its resolved settings and its other files. */
  public void commit(StoredResult result, JsonNode settings, Map<String, FileContent> others)
      throws IOException {
    ObjectNode json = StorageFormat.JSON.valueToTree(result);
    Map<String, FileContent> files = new HashMap<>(others);
    files.put(RESULT, StorageFormat.json(json.set("settings", settings)));
    bundle(result.cell()).commit(files, RESULT);
  }

  /** The content of {@link #CURVES}: one row per epoch and one column per metric. */
  public static ParquetTable curves(String id, List<Epoch> epochs) {
    Stream<Column> metrics =
        epochs.stream().flatMap(e -> e.metrics().keySet().stream()).distinct().map(Column::real);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Epoch epoch : epochs) {
      Map<String, Object> row = new HashMap<>(epoch.metrics());
      row.putAll(Map.of(CELL, id, EPOCH, epoch.number()));
      rows.add(row);
    }
    return new ParquetTable(
        Stream.concat(Stream.of(Column.text(CELL), Column.whole(EPOCH)), metrics).toList(), rows);
  }

  public static List<Epoch> curves(AtomicFolder cell) throws IOException {
    List<Epoch> epochs = new ArrayList<>();
    for (Map<String, Object> row : ParquetRows.read(cell.file(CURVES))) {
      Map<String, Double> metrics = new LinkedHashMap<>();
      row.forEach(
          (name, value) -> {
            if (value instanceof Double number) {
              metrics.put(name, number);
            }
          });
      epochs.add(new Epoch(((Number) Objects.requireNonNull(row.get(EPOCH))).intValue(), metrics));
    }
    return epochs;
  }
}
