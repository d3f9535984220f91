package org.eegsweep.datasets.formats.binary;

import java.nio.ByteBuffer;
import java.util.List;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Units;

/**
 * The layout of one signal: {@code samples} samples in each record, from byte {@code offset}; µV =
 * gain·x + shift.
 */
public record SignalLayout(
    String label,
    String unit,
    SampleType type,
    int samples,
    int offset,
    double gain,
    double shift) {
  /** A physical or digital minimum and maximum, as given in a header. */
  record Range(double min, double max) {
    double width() {
      return max == min ? 1 : max - min;
    }
  }

  int end() {
    return offset + type.bytes() * samples;
  }

  /** This signal, with its digital range mapped to its physical one. */
  SignalLayout scaled(Range physical, Range digital, DataFile file, List<String> warnings) {
    if (physical.min() == physical.max() || digital.min() == digital.max()) {
      warnings.add("Channel " + label + " has an empty range, which is taken as 1.");
    }
    double microvolts = Units.microvolts(unit).orElse(1);
    double scale = microvolts * physical.width() / digital.width();
    double zero = microvolts * physical.min() - scale * digital.min();
    if (!(Math.abs(scale) * 32768 + Math.abs(zero) <= 1e30)) {
      throw file.damaged("the range of " + label + " is beyond any voltage");
    }
    return new SignalLayout(label, unit, type, samples, offset, scale, zero);
  }

  /**
   * Decodes one record's samples, which start at byte {@code at}. An infinite value becomes NaN,
   * which marks a gap.
   */
  void decode(ByteBuffer buffer, int at, float[] out, int first) {
    if (type == SampleType.INT16) {
      // Most files take this path, which has no branch in its loop.
      for (int i = 0; i < samples; i++) {
        out[first + i] = (float) (buffer.getShort(at + 2 * i) * gain + shift);
      }
      return;
    }
    for (int i = 0; i < samples; i++) {
      float value = (float) (type.at(buffer, at + i * type.bytes()) * gain + shift);
      out[first + i] = Float.isInfinite(value) ? Float.NaN : value;
    }
  }
}
