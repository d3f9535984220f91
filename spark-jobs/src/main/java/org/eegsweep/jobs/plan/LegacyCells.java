package org.eegsweep.jobs.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Prediction;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;

/**
 * Finds the cells that are stored under legacy ids, which cover neither how a file was read nor the
 * network's graph, and validates each before it is reused. docs/formats.md has the rule.
 */
final class LegacyCells {
  /** The outcome of looking a cell up under its legacy id. */
  sealed interface Finding {
    record Nothing() implements Finding {}

    record Damaged() implements Finding {}

    record Adopted(StoredResult result, CellNaming naming) implements Finding {}

    /** A checkpoint that training can resume from. */
    record Begun(String id) implements Finding {}

    record Refused(RetrainReason why) implements Finding {}
  }

  private final RecordingDigests digests;
  private final LegacyTrials trials;
  private final CellStore cells;
  private final Set<String> stored;
  private final Set<String> checkpoints;
  private final Map<String, String> adopted;
  private final Map<String, String> checked = new ConcurrentHashMap<>();
  private final Map<PlannedModel, LegacyModel> models = new ConcurrentHashMap<>();
  private final Map<List<Object>, String> contents = new ConcurrentHashMap<>();
  private final Map<List<Object>, List<Fold>> formerFolds = new ConcurrentHashMap<>();

  /** {@code stored} has the id of every folder in {@code cells/}. */
  LegacyCells(
      RecordingDigests digests, LegacyTrials trials, Workspace workspace, Set<String> stored)
      throws IOException {
    this.digests = digests;
    this.trials = trials;
    this.cells = workspace.cells();
    this.stored = stored;
    this.checkpoints = workspace.checkpoints().times().keySet();
    this.adopted = workspace.adoptions().read();
  }

  /** The training hashes of the legacy cells that this instance has validated, by legacy id. */
  Map<String, String> checked() {
    return checked;
  }

  /**
   * Looks a cell up under its legacy ids. {@code stop} is the epoch of a search's stop, or 0;
   * {@code trainingHash} covers the training up to that stop.
   */
  Finding find(Cell cell, int stop, String trainingHash) throws IOException {
    if ((stored.isEmpty() && checkpoints.isEmpty()) || !cell.row().network().isGraph()) {
      return new Finding.Nothing();
    }
    Finding finding = new Finding.Nothing();
    for (String model : model(cell).identities()) {
      String id = id(cell, cell.fold(), model, stop);
      Finding next = stored.contains(id) ? check(cell, id, trainingHash) : new Finding.Nothing();
      if (next instanceof Finding.Adopted) {
        return next;
      } else if (model.equals(cell.row().model().identity())) {
        finding = next;
      }
    }
    if (finding instanceof Finding.Refused) {
      return finding;
    }
    Optional<Finding> begun = checkpoint(cell, stop);
    if (begun.isPresent()) {
      return begun.get();
    }
    return finding instanceof Finding.Nothing && wasDealtOtherwise(cell, stop)
        ? new Finding.Refused(RetrainReason.DEALING)
        : finding;
  }

  /** Finds and validates a cell's legacy checkpoint, even if the cell failed after writing it. */
  Optional<Finding> checkpoint(Cell cell, int stop) throws IOException {
    if (checkpoints.isEmpty() || !cell.row().network().isGraph()) {
      return Optional.empty();
    }
    String id = id(cell, cell.fold(), cell.row().model().identity(), stop);
    if (!checkpoints.contains(id)) {
      return Optional.empty();
    }
    Set<LegacyTrials.Verdict> verdicts = verdicts(cell);
    // A checkpoint does not record its read options, so only the stored trials can confirm them.
    boolean unknown =
        verdicts.contains(LegacyTrials.Verdict.MISSING)
            && !cell.row().dataset().naming().options().equals(ReadOptions.NONE);
    return Optional.of(
        fault(verdicts)
            .or(() -> Optional.of(RetrainReason.TRIALS).filter(unused -> unknown))
            .or(
                () ->
                    Optional.of(RetrainReason.CHECKPOINT)
                        .filter(unused -> !model(cell).isBuiltIn()))
            .<Finding>map(Finding.Refused::new)
            .orElse(new Finding.Begun(id)));
  }

  private Finding check(Cell cell, String id, String trainingHash) throws IOException {
    Optional<StoredResult> result = cells.read(id);
    if (result.isEmpty()) {
      return new Finding.Damaged();
    }
    JsonNode settings = cells.settings(id);
    CellNaming naming = CellNaming.of(result.get(), settings);
    String known =
        settings.has(CellStore.TRAINING_HASH)
            ? settings.path(CellStore.TRAINING_HASH).asText()
            : adopted.get(id);
    if (!trainingHash.equals(known)) {
      Optional<RetrainReason> fault = fault(cell, result.get(), settings);
      if (fault.isPresent() || known != null) {
        return new Finding.Refused(fault.orElse(RetrainReason.MODEL));
      }
      checked.put(id, trainingHash);
    }
    return new Finding.Adopted(result.get(), naming);
  }

  private Optional<RetrainReason> fault(Cell cell, StoredResult result, JsonNode settings)
      throws IOException {
    Set<LegacyTrials.Verdict> verdicts = verdicts(cell);
    PlannedData dataset = cell.row().dataset();
    AtomicFolder bundle = cells.bundle(result.cell());
    if (fault(verdicts).isPresent()) {
      return fault(verdicts);
    } else if ((verdicts.contains(LegacyTrials.Verdict.MISSING)
            && !CellNaming.of(result, settings).options().equals(dataset.naming().options()))
        || !predictsTodaysTrials(dataset, bundle.file(CellStore.PREDICTIONS))) {
      return Optional.of(RetrainReason.TRIALS);
    } else if (!model(cell).fits(result, settings, bundle)) {
      return Optional.of(RetrainReason.MODEL);
    }
    // Only BigDL cached the stem's moments, and never those of crops.
    boolean cached =
        cell.row().recipe().crops().isEmpty()
            && result.provenance().getOrDefault("engine", "").startsWith("bigdl");
    return Optional.of(RetrainReason.DROPOUT)
        .filter(unused -> cached && model(cell).dropsBeforeStem());
  }

  private static Optional<RetrainReason> fault(Set<LegacyTrials.Verdict> verdicts) {
    if (verdicts.contains(LegacyTrials.Verdict.STALE)) {
      return Optional.of(RetrainReason.TRIALS);
    } else if (verdicts.contains(LegacyTrials.Verdict.OTHER_REJECTION)) {
      return Optional.of(RetrainReason.REJECTION);
    }
    return Optional.of(RetrainReason.REJECTION_UNCHECKED)
        .filter(unused -> verdicts.contains(LegacyTrials.Verdict.UNCHECKED_REJECTION));
  }

  private Set<LegacyTrials.Verdict> verdicts(Cell cell) throws IOException {
    Set<LegacyTrials.Verdict> verdicts = EnumSet.noneOf(LegacyTrials.Verdict.class);
    for (RecordingDigests.Stamped recording : recordings(cell)) {
      verdicts.add(trials.check(recording));
    }
    return verdicts;
  }

  /**
   * Whether the stored predictions match the current cues and labels. The stored trials cannot show
   * this, since they may have been deleted or prepared again after the cell trained.
   */
  private boolean predictsTodaysTrials(PlannedData dataset, Location predictions)
      throws IOException {
    if (!predictions.exists()) {
      return true;
    }
    Map<RecordingId, Set<List<Object>>> cues = new HashMap<>();
    for (Prediction prediction : Prediction.read(predictions)) {
      Set<List<Object>> today =
          cues.computeIfAbsent(
              prediction.cue().place(),
              place ->
                  trials.surveyed(dataset, place).stream()
                      .map(info -> List.<Object>of(info.onset(), info.label()))
                      .collect(Collectors.toSet()));
      if (!today.contains(List.<Object>of(prediction.cue().onset(), prediction.label()))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the cell is stored with a legacy fold assignment. Legacy releases split only the trials
   * that were not dropped, and did not convert {@code at} between sampling rates.
   */
  private boolean wasDealtOtherwise(Cell cell, int stop) {
    PlannedVariant row = cell.row();
    if (cell.fold().absent().isEmpty() && row.writtenSplit().equals(row.split())) {
      return false;
    }
    return formerFolds
        .computeIfAbsent(List.of(row.dataset(), row.writtenSplit()), unused -> formerFolds(row))
        .stream()
        .filter(
            fold ->
                fold.subjects().equals(cell.fold().subjects())
                    && fold.name().equals(cell.fold().name()))
        .map(fold -> id(cell, fold, row.model().identity(), stop))
        .anyMatch(id -> stored.contains(id) || checkpoints.contains(id));
  }

  private static List<Fold> formerFolds(PlannedVariant row) {
    try {
      return row.writtenSplit().bind(Split.class).folds(row.dataset().survey().trials());
    } catch (BadInput neverRan) {
      return List.of();
    }
  }

  private String id(Cell cell, Fold fold, String model, int stop) {
    PlannedVariant row = cell.row();
    String content =
        contents.computeIfAbsent(
            List.of(row.dataset(), fold.subjects()),
            unused ->
                Hashes.id(
                    recordings(cell).stream()
                        .map(recording -> trials.key(recording).recording())
                        .toList()));
    List<String> parts =
        List.of(
            "1",
            content,
            LegacyTrials.preprocessing(row.dataset()),
            row.dataset().survey().standardize().identity(),
            fold.identity(),
            model,
            row.training().identity(),
            String.valueOf(cell.seed()));
    return TrainingStage.hash(Hashes.id(parts), stop);
  }

  private List<RecordingDigests.Stamped> recordings(Cell cell) {
    return digests.of(cell.row().dataset(), cell.fold().subjects());
  }

  private LegacyModel model(Cell cell) {
    return models.computeIfAbsent(cell.row().network(), LegacyModel::new);
  }
}
