package org.eegsweep.datasets.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Text;

/**
 * Where an EDF file keeps what, checked against the file's size.
 *
 * @param duration of one record, in seconds
 */
record EdfLayout(
    DataFile file,
    List<Signal> signals,
    int records,
    int recordBytes,
    double duration,
    boolean discontinuous,
    List<String> warnings) {
  private static final int BLOCK = 256;
  private static final int MAX_SIGNALS = 9999;
  private static final int MAX_RECORD_BYTES = 1 << 28;
  private static final int MAX_SAMPLES = 1 << 28;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  /** One signal: {@code samples} in each record from byte {@code offset}; µV = gain·x + shift. */
  record Signal(String label, String unit, int samples, int offset, double gain, double shift) {
    boolean annotations() {
      return label.equals("EDF Annotations");
    }

    int end() {
      return offset + 2 * samples;
    }
  }

  /** Takes the bytes of the {@code index}th chosen signal in one record, which start {@code at}. */
  interface Visitor {
    void visit(int record, int index, byte[] bytes, int at);
  }

  static EdfLayout of(DataFile file) {
    Fields fixed = Fields.read(file, BLOCK);
    int count = fixed.whole(252, 4, "number of signals", 1, MAX_SIGNALS);
    Fields fields = Fields.read(file, BLOCK * (count + 1));
    List<String> warnings = new ArrayList<>();
    List<Signal> signals = new ArrayList<>();
    int recordBytes = 0;
    for (int i = 0; i < count; i++) {
      signals.add(signal(fields, count, i, recordBytes, warnings));
      recordBytes = signals.get(i).end();
      if (recordBytes > MAX_RECORD_BYTES) {
        throw file.damaged("its header claims records of more than 256 MiB");
      }
    }
    double duration = fixed.number(244, 8, "record duration");
    if (duration <= 0 || recordBytes == 0) {
      throw file.damaged("its records hold no signal or last no time");
    }
    long held = (file.size() - BLOCK * (count + 1L)) / recordBytes;
    int claimed = fixed.whole(236, 8, "number of records", -1, Integer.MAX_VALUE);
    if (held < Math.max(1, claimed)) {
      throw file.damaged(
          "it is cut off after %s of %s records".formatted(held, claimed > 0 ? claimed : "its"));
    }
    // A recorder that is stopped short leaves the count as it began: -1, or with some, 0.
    long records = claimed > 0 ? claimed : held;
    if (held > records) {
      warnings.add(file.name() + " goes on after its last record; the rest is not read.");
    }
    if (signals.stream().anyMatch(signal -> (double) signal.samples() * records > MAX_SAMPLES)) {
      throw new BadInput(
          "Cannot read %s: a channel has more than %s samples. Split the recording."
              .formatted(file.name(), MAX_SAMPLES));
    }
    boolean discontinuous = fixed.text(192, 44).startsWith("EDF+D");
    return new EdfLayout(
        file, signals, (int) records, recordBytes, duration, discontinuous, warnings);
  }

  /** Goes through all records, reading only the stretch of each that holds the chosen signals. */
  void scan(List<Signal> chosen, Visitor visitor) {
    if (chosen.isEmpty()) {
      return;
    }
    int from = chosen.stream().mapToInt(Signal::offset).min().orElseThrow();
    int span = chosen.stream().mapToInt(Signal::end).max().orElseThrow() - from;
    // Skipping a short way costs more than reading it.
    int batch = recordBytes - span > 1 << 14 ? 1 : Math.max(1, (1 << 18) / recordBytes);
    byte[] bytes = new byte[(batch - 1) * recordBytes + span];
    file.read(
        in -> {
          for (int first = 0; first < records; first += batch) {
            int count = Math.min(batch, records - first);
            in.seek(BLOCK * (signals.size() + 1L) + (long) first * recordBytes + from);
            in.readFully(bytes, 0, (count - 1) * recordBytes + span);
            for (int r = 0; r < count; r++) {
              for (int i = 0; i < chosen.size(); i++) {
                visitor.visit(first + r, i, bytes, r * recordBytes + chosen.get(i).offset() - from);
              }
            }
          }
          return bytes;
        });
  }

  // The header holds each field for all signals before the next field.
  private static Signal signal(Fields fields, int count, int i, int offset, List<String> warnings) {
    IntUnaryOperator at = column -> BLOCK + column * count + 8 * i;
    String label = fields.text(BLOCK + 16 * i, 16);
    String unit = fields.text(at.applyAsInt(96), 8);
    int samples = fields.whole(at.applyAsInt(216), 8, "sample count of " + label, 0, MAX_SAMPLES);
    Signal unscaled = new Signal(label, unit, samples, offset, 1, 0);
    if (unscaled.annotations()) {
      return unscaled;
    }
    double least = fields.number(at.applyAsInt(104), 8, "physical minimum of " + label);
    double physical = fields.number(at.applyAsInt(112), 8, "physical maximum of " + label) - least;
    double lowest = fields.number(at.applyAsInt(120), 8, "digital minimum of " + label);
    double digital = fields.number(at.applyAsInt(128), 8, "digital maximum of " + label) - lowest;
    if (physical == 0 || digital == 0) {
      warnings.add("Channel " + label + " has an empty range, which is taken as 1.");
    }
    double microvolts = Units.microvolts(unit).orElse(1);
    double gain = microvolts * (physical == 0 ? 1 : physical) / (digital == 0 ? 1 : digital);
    double shift = microvolts * least - gain * lowest;
    if (Math.abs(gain) * 32768 + Math.abs(shift) > 1e30) {
      throw fields.file().damaged("the range of " + label + " is beyond any voltage");
    }
    return new Signal(label, unit, samples, offset, gain, shift);
  }

  private record Fields(DataFile file, byte[] bytes) {
    static Fields read(DataFile file, int length) {
      if (file.size() < length) {
        throw file.damaged("it is cut off within its header");
      }
      return new Fields(file, file.head(length));
    }

    String text(int at, int width) {
      int end = at;
      while (end < at + width && bytes[end] != 0) {
        end++;
      }
      return Text.decode(Arrays.copyOfRange(bytes, at, end)).strip();
    }

    double number(int at, int width, String what) {
      String text = text(at, width).replace(',', '.');
      if (!NUMBER.matcher(text).matches()) {
        throw file.damaged("the %s is \"%s\", which is no number".formatted(what, text));
      }
      return Double.parseDouble(text);
    }

    int whole(int at, int width, String what, int least, int most) {
      double value = number(at, width, what);
      if (value < least || value > most || value != Math.rint(value)) {
        throw file.damaged("the %s cannot be %s".formatted(what, text(at, width)));
      }
      return (int) value;
    }
  }
}
