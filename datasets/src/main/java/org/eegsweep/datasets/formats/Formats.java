package org.eegsweep.datasets.formats;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.arrays.Matlab;
import org.eegsweep.datasets.formats.arrays.NpyFiles;
import org.eegsweep.datasets.formats.arrays.Npz;
import org.eegsweep.datasets.formats.binary.Edf;
import org.eegsweep.datasets.formats.binary.Gdf;
import org.eegsweep.datasets.formats.brainvision.BrainVision;
import org.eegsweep.datasets.formats.fif.Fif;
import org.eegsweep.datasets.formats.text.CsvFormat;
import org.eegsweep.datasets.formats.text.LineReader;
import org.eegsweep.datasets.formats.xdf.Xdf;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/** Opens a recording, detecting its format from the content rather than the file name. */
public final class Formats {
  private static final int HEAD_BYTES = 1 << 16;
  private static final RecordingFormat TABLE = new CsvFormat();
  private static final List<RecordingFormat> ALL =
      List.of(
          Edf.BDF,
          Edf.EDF,
          new Gdf(),
          new BrainVision(),
          new Fif(),
          new Xdf(),
          new Matlab(),
          new Npz(),
          new NpyFiles());

  private Formats() {}

  public static Recording open(DataFile file) {
    return open(file, ReadOptions.NONE);
  }

  public static Recording open(DataFile file, ReadOptions options) {
    return CommonRules.apply(stored(file, options), options);
  }

  /**
   * What the file itself holds, for a caller that adds its sidecars before the {@link CommonRules}.
   */
  public static Recording stored(DataFile file, ReadOptions options) {
    if (file.status().isDirectory()) {
      throw new BadInput("Cannot read %s: it is a folder. Name a file.".formatted(file.name()));
    }
    byte[] head = file.head(HEAD_BYTES);
    return formatOf(head)
        // Fall back on the CSV reader, which has the best error message for a malformed table.
        .or(
            () ->
                Optional.of(TABLE)
                    .filter(
                        table -> file.base().matches("(?i).*\\.[ct]sv") && LineReader.isText(head)))
        .orElseThrow(() -> unknown(file))
        .open(file, options);
  }

  /** Whether the file's first bytes match a known recording format. */
  public static boolean recognises(DataFile file) {
    return formatOf(file.head(HEAD_BYTES)).isPresent();
  }

  private static Optional<RecordingFormat> formatOf(byte[] head) {
    return known().filter(format -> format.recognises(head)).findFirst();
  }

  /** All formats. CSV has no magic number, so it is tried last. */
  private static Stream<RecordingFormat> known() {
    return Stream.concat(ALL.stream(), Stream.of(TABLE));
  }

  private static BadInput unknown(DataFile file) {
    return new BadInput(
        "Cannot read %s: it is not a recording in a known format. Use one of: %s."
            .formatted(
                file.name(), known().map(RecordingFormat::name).collect(Collectors.joining(", "))));
  }
}
