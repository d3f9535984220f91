package org.eegsweep.datasets.formats.binary;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The layout of a GDF file's signals and records, checked against the file's size.
 *
 * @param signals the signals that have samples in the records
 * @param floors the digital minimum of each signal
 * @param duration the duration of one record, in seconds
 * @param closed whether the file has as many records as its header says; if not, no event table
 *     follows them
 */
record GdfLayout(
    double version,
    DataRecords records,
    List<SignalLayout> signals,
    List<Double> floors,
    double duration,
    boolean closed,
    List<String> warnings) {
  /** The first version number with the GDF 2 header, which drafts of version 2 already use. */
  private static final double SECOND = 1.9;

  private static final double DURATION_AS_FLOAT = 2.21;

  static GdfLayout of(DataFile file) {
    HeaderFields fixed = HeaderFields.read(file, 0);
    double version = fixed.number(3, 5, "version");
    boolean second = version >= SECOND;
    long count = (long) fixed.binary(252, second ? SampleType.UINT16 : SampleType.UINT32);
    if (count < 1 || count > ReadLimits.CHANNELS) {
      throw file.damaged("the number of signals cannot be " + count);
    }
    HeaderFields fields = HeaderFields.read(file, (int) count);
    long start =
        second
            ? (long) HeaderFields.BLOCK * fields.bytes().getChar(184)
            : fields.bytes().getLong(184);
    if (start < fields.bytes().capacity() || start > file.size()) {
      throw file.damaged("its header cannot be " + start + " bytes long");
    }
    List<String> warnings = new ArrayList<>();
    List<SignalLayout> signals = new ArrayList<>();
    List<Double> floors = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < count; i++) {
      long samples = (long) fields.binary(fields.place(216, 4, i), SampleType.UINT32);
      if (samples > 0) {
        String label = fields.text(fields.place(0, 16, i), 16);
        SampleType type = type(fields, i, label);
        DataRecords.checkSize(file, offset, samples, type);
        String unit = second ? unit(fields, i) : fields.text(fields.place(96, 8, i), 8);
        SignalLayout.Range digital =
            range(fields, 120, i, second ? SampleType.FLOAT64 : SampleType.INT64);
        SignalLayout signal =
            new SignalLayout(label, unit, type, (int) samples, offset, 1, 0)
                .scaled(range(fields, 104, i, SampleType.FLOAT64), digital, file, warnings);
        signals.add(signal);
        floors.add(digital.min());
        offset = signal.end();
      }
    }
    long claimed = fields.bytes().getLong(236);
    if (signals.isEmpty() || claimed < -1) {
      throw file.damaged("its header claims no samples");
    }
    DataRecords records = DataRecords.of(file, start, claimed, signals, warnings);
    return new GdfLayout(
        version,
        records,
        signals,
        floors,
        duration(fields, version),
        claimed == records.count(),
        warnings);
  }

  private static double duration(HeaderFields fields, double version) {
    double real = fields.binary(244, SampleType.FLOAT64);
    // Some writers still store the older integer fraction, which reads as a double near zero.
    return version >= DURATION_AS_FLOAT && real > 1e-12
        ? real
        : fields.binary(244, SampleType.UINT32) / fields.binary(248, SampleType.UINT32);
  }

  private static SignalLayout.Range range(HeaderFields fields, int column, int i, SampleType type) {
    return new SignalLayout.Range(
        fields.binary(fields.place(column, 8, i), type),
        fields.binary(fields.place(column + 8, 8, i), type));
  }

  /**
   * A signal's unit. The codes are from ISO 11073: 4256 is the volt, and the low five bits are a
   * decimal prefix.
   */
  private static String unit(HeaderFields fields, int i) {
    return switch (fields.bytes().getChar(fields.place(102, 2, i))) {
      case 4256 -> "V";
      case 4274 -> "mV";
      case 4275 -> "uV";
      case 4276 -> "nV";
      default -> fields.text(fields.place(96, 6, i), 6);
    };
  }

  private static SampleType type(HeaderFields fields, int i, String label) {
    int code = fields.bytes().getInt(fields.place(220, 4, i));
    return switch (code) {
      case 0, 2 -> SampleType.UINT8;
      case 1 -> SampleType.INT8;
      case 3 -> SampleType.INT16;
      case 4 -> SampleType.UINT16;
      case 5 -> SampleType.INT32;
      case 6 -> SampleType.UINT32;
      case 7 -> SampleType.INT64;
      case 8 -> SampleType.UINT64;
      case 16 -> SampleType.FLOAT32;
      case 17 -> SampleType.FLOAT64;
      case 255 + 24 -> SampleType.INT24;
      case 511 + 24 -> SampleType.UINT24;
      default ->
          throw fields.file().damaged("%s has the unknown sample type %s".formatted(label, code));
    };
  }
}
