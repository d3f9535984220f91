package org.eegsweep.datasets.formats.arrays;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /** What precedes the signal's name in a file's name, that name, and what follows. */
  private static final Pattern SIGNAL =
      Pattern.compile(
          "(?is)(|.*[ _.-])("
              + String.join("|", TrialArrays.SIGNALS)
              + ")((?:[ _.-].*|\\d.*)?)\\.npy");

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

  /** Whether a file's name says that it holds labels, a rate or the like, and no signal. */
  public static boolean isCompanion(String name) {
    return name.endsWith(SUFFIX)
        && !SIGNAL.matcher(name).matches()
        && TrialArrays.companions()
            .anyMatch(
                array -> name.matches("(?is)(|.*[ _.-])" + array + "([ _.-].*|\\d.*)?\\.npy"));
  }

  /**
   * The other arrays' files by the arrays' names. A rate or channel names may be shared by the
   * whole folder.
   */
  static Map<String, DataFile> companions(DataFile signal) {
    Matcher name = SIGNAL.matcher(signal.base());
    String before = name.matches() ? name.group(1) : signal.stem() + "_";
    String after = name.matches() ? name.group(3) : "";
    Map<String, DataFile> folder = new HashMap<>();
    signal
        .filesIn(signal.status().getPath().getParent())
        .forEach(file -> folder.put(file.base().toLowerCase(Locale.ROOT), file));
    Map<String, DataFile> found = new LinkedHashMap<>();
    TrialArrays.companions()
        .forEach(
            array ->
                Stream.of(before + array + after, TrialArrays.isShared(array) ? array : "")
                    .map(stem -> folder.get(stem.toLowerCase(Locale.ROOT) + SUFFIX))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(file -> found.put(array, file)));
    return found;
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
