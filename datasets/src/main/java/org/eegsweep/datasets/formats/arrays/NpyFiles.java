package org.eegsweep.datasets.formats.arrays;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/**
 * Arrays of trials in .npy files of one folder, named as those of an .npz are: {@code X.npy} and
 * {@code y.npy}, or {@code s1_X.npy} and {@code s1_y.npy}.
 */
public final class NpyFiles implements RecordingFormat {
  private static final String SUFFIX = ".npy";

  /** A signal's name, as a word of a file's name. */
  private static final Pattern SIGNAL =
      Pattern.compile("(?i)(?<![a-z])(" + String.join("|", TrialArrays.SIGNALS) + ")(?![a-z])");

  @Override
  public String name() {
    return "NumPy .npy";
  }

  @Override
  public boolean recognises(byte[] head) {
    return Npy.recognises(head);
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    return new TrialFile(file, options).open(Optional.empty());
  }

  /**
   * The names of those of the files that hold another's labels, rate or the like, and so are no
   * recordings.
   */
  public static Set<String> companionsAmong(Collection<DataFile> files) {
    Set<String> companions = new HashSet<>();
    for (List<DataFile> folder :
        files.stream()
            .filter(file -> file.base().endsWith(SUFFIX))
            .collect(Collectors.groupingBy(file -> file.status().getPath().getParent()))
            .values()) {
      Map<String, DataFile> byName = byName(folder);
      folder.forEach(
          signal ->
              companions(signal, byName).values().forEach(file -> companions.add(file.name())));
    }
    return companions;
  }

  /** The other arrays' files by the arrays' names. */
  static Map<String, DataFile> companions(DataFile signal) {
    return companions(signal, byName(signal.filesIn(signal.status().getPath().getParent())));
  }

  /**
   * A companion has its array's name in place of the signal's, or after the whole name. A rate or
   * channel names may be shared by the folder.
   */
  private static Map<String, DataFile> companions(DataFile signal, Map<String, DataFile> folder) {
    String stem = signal.stem();
    List<MatchResult> words = SIGNAL.matcher(stem).results().toList();
    Map<String, DataFile> found = new LinkedHashMap<>();
    TrialArrays.companions()
        .forEach(
            array ->
                Stream.concat(
                        words.stream()
                            .map(
                                word ->
                                    stem.substring(0, word.start())
                                        + array
                                        + stem.substring(word.end())),
                        Stream.of(stem + "_" + array, TrialArrays.isShared(array) ? array : ""))
                    .map(name -> folder.get(name.toLowerCase(Locale.ROOT) + SUFFIX))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(file -> found.put(array, file)));
    return found;
  }

  private static Map<String, DataFile> byName(List<DataFile> folder) {
    return folder.stream()
        .collect(
            Collectors.toMap(
                file -> file.base().toLowerCase(Locale.ROOT), file -> file, (one, other) -> one));
  }

  /** Joins a signal and its companions into what an .npz of them would hold. */
  static Variable joined(DataFile file, Variable signal, Map<String, DataFile> companions) {
    Map<String, Supplier<ArrayItem>> arrays = new LinkedHashMap<>();
    arrays.put(TrialArrays.SIGNALS.get(0), signal::item);
    companions.forEach(
        (array, other) -> arrays.put(array, () -> new ArrayFile(other).with(NpyFiles::inMemory)));
    return new Variable(file, "", ArrayItem.Fields.of(arrays));
  }

  private static ArrayItem inMemory(Variable small) {
    if (!(small.item() instanceof NumericArray array)) {
      return small.item();
    }
    int bytes = small.numbers().length * array.type().width();
    return new NumericArray(
        array.shape(),
        array.axes(),
        array.type(),
        array.order(),
        ByteSource.of(array.bytes().read(0, bytes)));
  }
}
