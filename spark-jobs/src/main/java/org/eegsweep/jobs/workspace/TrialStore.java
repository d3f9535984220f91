package org.eegsweep.jobs.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Serializable;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * The workspace's {@code datasets/}: an {@link AtomicFolder} for each preprocessing of each
 * recording.
 */
public record TrialStore(Location folder, Location drafts) {
  private static final String TRIALS = "trials.parquet";
  private static final String ABOUT = "_about.json";
  private static final String INPUT = "input_";
  private static final int MAX_FOLDER = 200;

  /** The columns that tell a subject's trials apart, here and in predictions. */
  public static final List<Column> INFO =
      List.of(
          Column.text("session"),
          Column.text("run"),
          Column.whole("trial"),
          Column.whole("position"),
          Column.real("onset"),
          Column.whole("label"),
          Column.whole("offset"),
          Column.whole("samples"));

  /** {@code preprocessing} and {@code recording} are hashes. */
  public record Key(String preprocessing, String subject, String recording)
      implements Serializable {}

  private record About(
      JsonNode preprocessing,
      JsonNode source,
      List<List<Integer>> shapes,
      int trials,
      Map<String, Integer> dropped,
      List<TrialInfo> lost) {
    About {
      lost = Objects.requireNonNullElse(lost, List.of());
    }
  }

  public AtomicFolder bundle(Key key) {
    // Hive partition layout, from which Spark and pyarrow derive the subject and recording columns.
    String subject =
        URLEncoder.encode(key.subject(), StandardCharsets.UTF_8)
            .replace("+", "%20")
            .replace("*", "%2A");
    return new AtomicFolder(
        folder
            .child(key.preprocessing())
            .child("subject=" + subject.substring(0, Math.min(MAX_FOLDER, subject.length())))
            .child("recording=r" + key.recording()),
        drafts);
  }

  public boolean has(Key key) throws IOException {
    return about(key).isPresent() && bundle(key).isWhole(TRIALS);
  }

  /** How many of a prepared recording's trials were left out, by reason. */
  public Optional<Map<String, Integer>> dropped(Key key) throws IOException {
    return about(key).map(About::dropped);
  }

  public void commit(
      Key key, Preprocessing preprocessing, RecordingSource source, PreparedRecording prepared)
      throws IOException {
    Stream<Column> inputs =
        IntStream.range(0, preprocessing.shapes().size()).mapToObj(i -> Column.floats(INPUT + i));
    ParquetTable table =
        new ParquetTable(
            Stream.concat(INFO.stream(), inputs).toList(),
            prepared.trials().stream().map(TrialStore::row).toList());
    About about =
        new About(
            StorageFormat.JSON.readTree(preprocessing.json()),
            StorageFormat.JSON.readTree(source.json()),
            preprocessing.shapes(),
            prepared.trials().size(),
            prepared.dropped(),
            prepared.lost());
    bundle(key).commit(Map.of(TRIALS, table, ABOUT, StorageFormat.json(about)), TRIALS);
  }

  /** Receives a recording's trials one at a time. */
  @FunctionalInterface
  public interface Sink {
    void accept(Trial trial) throws IOException;
  }

  public PreparedRecording read(Key key) throws IOException {
    List<Trial> trials = new ArrayList<>();
    About about = load(key, trials::add);
    return new PreparedRecording(trials, about.dropped(), about.lost());
  }

  /**
   * Passes a recording's trials to the sink without holding them all in memory.
   *
   * @return {@link PreparedRecording#lost}
   */
  public List<TrialInfo> stream(Key key, Sink sink) throws IOException {
    return load(key, sink).lost();
  }

  /**
   * The metadata of a recording's stored examples, and of those dropped for a NaN or their
   * amplitude.
   */
  public record Listing(List<TrialInfo> trials, List<TrialInfo> lost) {}

  /**
   * Lists a recording's examples without reading signals, and so without verifying checksums.
   * Returns empty if the trials are missing or unreadable.
   */
  public Optional<Listing> list(Key key) throws IOException {
    Optional<About> about = about(key);
    if (about.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> shape = about.get().shapes().get(0);
    try {
      List<TrialInfo> trials =
          ParquetRows.read(bundle(key).file(TRIALS), column -> !column.startsWith(INPUT)).stream()
              .map(row -> trial(key.subject(), row, shape).info())
              .toList();
      return Optional.of(new Listing(trials, about.get().lost()));
    } catch (BadInput newer) {
      throw newer;
    } catch (IOException | RuntimeException damaged) { // Parquet throws either.
      return Optional.empty();
    }
  }

  private About load(Key key, Sink sink) throws IOException {
    Optional<About> about = about(key);
    if (about.isEmpty() || !bundle(key).isWhole(TRIALS)) {
      throw new IOException("the trials in " + bundle(key).folder() + " are missing or damaged");
    }
    List<Integer> shape = about.get().shapes().get(0);
    ParquetRows.stream(
        bundle(key).file(TRIALS),
        column -> true,
        row -> sink.accept(trial(key.subject(), row, shape)));
    return about.get();
  }

  /** Returns the values of the {@link #INFO} columns in a mutable map. */
  public static Map<String, Object> row(TrialInfo info) {
    return new HashMap<>(
        Map.of(
            "session",
            info.place().session(),
            "run",
            info.place().run(),
            "trial",
            info.trial(),
            "position",
            info.position(),
            "onset",
            info.onset(),
            "label",
            info.label(),
            "offset",
            info.offset(),
            "samples",
            info.samples()));
  }

  private static Map<String, Object> row(Trial trial) {
    Map<String, Object> row = row(trial.info());
    for (int i = 0; i < trial.inputs().size(); i++) {
      row.put(INPUT + i, trial.inputs().get(i));
    }
    return row;
  }

  private static Trial trial(String subject, Map<String, Object> row, List<Integer> shape) {
    Function<String, Object> value = name -> Objects.requireNonNull(row.get(name), name);
    Function<String, Number> number = value.andThen(Number.class::cast);
    TrialInfo info =
        new TrialInfo(
            new RecordingId(subject, (String) value.apply("session"), (String) value.apply("run")),
            number.apply("trial").intValue(),
            number.apply("position").intValue(),
            number.apply("onset").doubleValue(),
            number.apply("label").intValue(),
            // Earlier releases stored only whole trials, without these two columns.
            ((Number) row.getOrDefault("offset", 0)).intValue(),
            ((Number) row.getOrDefault("samples", shape.get(1))).intValue());
    return new Trial(
        info,
        Stream.iterate(0, i -> row.containsKey(INPUT + i), i -> i + 1)
            .map(i -> (float[]) value.apply(INPUT + i))
            .toList());
  }

  private Optional<About> about(Key key) throws IOException {
    return StorageFormat.read(bundle(key).file(ABOUT), About.class);
  }
}
