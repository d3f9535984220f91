package org.eegsweep.datasets.formats.binary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.Units;

/**
 * The layout of an EDF or BDF file's signals and records, checked against the file's size.
 *
 * @param duration the duration of one record, in seconds
 */
record EdfLayout(
    DataRecords records,
    List<SignalLayout> signals,
    double duration,
    boolean discontinuous,
    List<String> warnings) {
  static EdfLayout of(DataFile file, SampleType type) {
    int count =
        HeaderFields.read(file, 0).whole(252, 4, "number of signals", 1, ReadLimits.CHANNELS);
    HeaderFields fields = HeaderFields.read(file, count);
    List<String> warnings = new ArrayList<>();
    List<SignalLayout> signals = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      signals.add(signal(fields, type, i, i == 0 ? 0 : signals.get(i - 1).end(), warnings));
    }
    double duration = fields.number(244, 8, "record duration");
    if (duration <= 0 && !signals.stream().allMatch(EdfLayout::annotations)) {
      throw file.damaged("its records last no time");
    }
    int claimed =
        fields.text(236, 8).isEmpty()
            ? -1
            : fields.whole(236, 8, "number of records", -1, Integer.MAX_VALUE);
    DataRecords records =
        DataRecords.of(file, HeaderFields.BLOCK * (count + 1L), claimed, signals, warnings);
    if (file.size() - records.end() >= records.size()) {
      warnings.add(file.name() + " goes on after its last record; the rest is not read.");
    }
    boolean discontinuous = fields.text(192, 44).startsWith("DF+D", 1);
    return new EdfLayout(records, signals, duration, discontinuous, warnings);
  }

  static boolean annotations(SignalLayout signal) {
    return signal.label().matches("(?i)[EB]DF[ _]Annotations?");
  }

  DataFile file() {
    return records.file();
  }

  private static SignalLayout signal(
      HeaderFields fields, SampleType type, int i, int offset, List<String> warnings) {
    IntUnaryOperator at = column -> fields.place(column, 8, i);
    String label = fields.text(fields.place(0, 16, i), 16);
    String unit = fields.text(at.applyAsInt(96), 8);
    int samples =
        fields.whole(at.applyAsInt(216), 8, "sample count of " + label, 0, ReadLimits.SAMPLES);
    DataRecords.checkSize(fields.file(), offset, samples, type);
    SignalLayout stored = new SignalLayout(label, unit, type, samples, offset, 1, 0);
    // BDF's status channel is a bit field, whatever range and unit the header gives it.
    if (annotations(stored) || (ChannelRoles.isStatus(label) && type == SampleType.INT24)) {
      return Units.microvolts(unit).isPresent()
          ? new SignalLayout(label, "", type, samples, offset, 1, 0)
          : stored;
    }
    try {
      return stored.scaled(
          new SignalLayout.Range(
              fields.number(at.applyAsInt(104), 8, "physical minimum of " + label),
              fields.number(at.applyAsInt(112), 8, "physical maximum of " + label)),
          new SignalLayout.Range(
              fields.number(at.applyAsInt(120), 8, "digital minimum of " + label),
              fields.number(at.applyAsInt(128), 8, "digital maximum of " + label)),
          fields.file(),
          warnings);
    } catch (BadInput e) {
      if (samples > 0 && ChannelRoles.of(label, unit) == Header.Role.EEG) {
        throw e;
      }
      warnings.add(
          "Channel %s of %s has no usable range, and is read as it is stored."
              .formatted(label, fields.file().name()));
      return new SignalLayout(label, "", type, samples, offset, 1, 0);
    }
  }
}
