package org.eegsweep.datasets.formats.brainvision;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.eegsweep.datasets.formats.binary.DataRecords;
import org.eegsweep.datasets.formats.binary.SampleType;
import org.eegsweep.datasets.formats.binary.SignalLayout;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * A BrainVision data file: how many samples each channel has, and a reader for the chosen channels.
 */
record SampleFile(int count, Function<int[], float[][]> reader) {
  /**
   * Checks the data file against its header; {@code gains} are each channel's resolution, in µV per
   * stored unit.
   */
  static SampleFile of(IniFile header, DataFile data, double[] gains, List<String> warnings) {
    String orientation = header.text("Common", "DataOrientation", "MULTIPLEXED");
    String format = header.text("Common", "DataFormat", "BINARY");
    if (!orientation.matches("(?i)MULTIPLEXED|VECTORIZED") || !format.matches("(?i)BINARY|ASCII")) {
      throw header
          .file()
          .damaged("its data is %s and %s, which is unknown".formatted(format, orientation));
    }
    SampleFile samples =
        format.equalsIgnoreCase("ASCII")
            ? new AsciiSamples(header, data, gains).open(warnings)
            : binary(header, data, gains, warnings);
    int claimed = header.count("Common", "DataPoints");
    // A vectorized file that is cut short lacks whole channels.
    if (samples.count() == 0 || (samples.count() < claimed && vectorized(header))) {
      throw data.damaged(
          "it is cut off after %s of %s samples"
              .formatted(samples.count(), claimed > 0 ? claimed : "its"));
    }
    if (samples.count() < claimed) {
      warnings.add(data.cutShort("%s of its %s samples".formatted(samples.count(), claimed)));
    }
    return samples;
  }

  static boolean vectorized(IniFile header) {
    return header.says("Common", "DataOrientation", "VECTORIZED");
  }

  private static SampleFile binary(
      IniFile header, DataFile data, double[] gains, List<String> warnings) {
    SampleType type = type(header);
    for (String key : List.of("ChannelOffset", "SegmentHeaderSize")) {
      if (header.count("Binary", key) != 0) {
        throw header.file().damaged("its " + key + " is not 0, which is not supported");
      }
    }
    ByteOrder order =
        header.says("Binary", "UseBigEndianOrder", "YES")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    int start = header.count("Binary", "DataOffset");
    long bytes = Math.max(0, data.size() - start - header.count("Binary", "TrailerSize"));
    int size = type.bytes();
    int frame = size * gains.length;
    if (bytes % frame != 0 && vectorized(header)) {
      throw data.damaged("it is cut off within a sample of its " + gains.length + " channels");
    }
    ReadLimits.check(data, (double) bytes / frame, ReadLimits.SAMPLES, "samples in a channel");
    int count = (int) (bytes / frame);
    if (bytes % frame != 0 && header.count("Common", "DataPoints") <= count) {
      warnings.add(data.cutShort("its %s whole samples".formatted(count)));
    }
    if (!vectorized(header)) {
      DataRecords records = new DataRecords(data, start, count, frame, order);
      return new SampleFile(
          count,
          chosen ->
              records.read(
                  Arrays.stream(chosen)
                      .mapToObj(c -> new SignalLayout("", "", type, 1, c * size, gains[c], 0))
                      .toList()));
    }
    return new SampleFile(
        count,
        chosen ->
            Arrays.stream(chosen)
                .mapToObj(
                    c ->
                        new DataRecords(data, start + (long) c * count * size, count, size, order)
                            .read(List.of(new SignalLayout("", "", type, 1, 0, gains[c], 0)))[0])
                .toArray(float[][]::new));
  }

  private static SampleType type(IniFile header) {
    String format = header.text("Binary", "BinaryFormat", "INT_16");
    return switch (format.toUpperCase(Locale.ROOT)) {
      case "INT_16" -> SampleType.INT16;
      case "UINT_16" -> SampleType.UINT16;
      case "INT_32" -> SampleType.INT32;
      case "IEEE_FLOAT_32" -> SampleType.FLOAT32;
      case "IEEE_FLOAT_64" -> SampleType.FLOAT64;
      default -> throw header.file().damaged("its BinaryFormat is the unknown " + format);
    };
  }
}
