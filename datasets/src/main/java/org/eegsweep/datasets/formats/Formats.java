package org.eegsweep.datasets.formats;

import org.eegsweep.datasets.formats.binary.Edf;
import org.eegsweep.datasets.formats.binary.Gdf;

import java.util.List;
import org.eegsweep.core.BadInput;

/** Opens a recording by its content, whatever its name. */
public final class Formats {
  private static final int HEAD_BYTES = 4096;
  private static final List<Format> ALL = List.of(Edf.EDF, Edf.BDF, new Gdf());

  private Formats() {}

  public static Recording open(DataFile file) {
    return open(file, ReadOptions.NONE);
  }

  public static Recording open(DataFile file, ReadOptions options) {
    byte[] head = file.head(HEAD_BYTES);
    return ALL.stream()
        .filter(format -> format.recognises(head))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "Cannot read %s: it is not a recording in a known format. Use one of: %s."
                        .formatted(
                            file.name(),
                            String.join(", ", ALL.stream().map(Format::name).toList()))))
        .open(file, options);
  }
}
