package org.eegsweep.datasets.formats.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The data records of a file: {@code count} records of {@code size} bytes, from byte {@code start}.
 */
public record DataRecords(DataFile file, long start, int count, int size, ByteOrder order) {
  static final int MAX_BYTES = 1 << 28;

  /**
   * Receives one record's bytes of the {@code index}th chosen signal, starting at offset {@code
   * at}.
   */
  interface Visitor {
    void visit(int record, int index, ByteBuffer bytes, int at);
  }

  /** The records that a header declares, or as many whole ones as the file holds. */
  static DataRecords of(
      DataFile file, long start, long claimed, List<SignalLayout> signals, List<String> warnings) {
    int size = signals.get(signals.size() - 1).end();
    if (size == 0) {
      throw file.damaged("its records hold no signal");
    }
    long held = Math.max(0, file.size() - start) / size;
    if (held == 0) {
      throw file.damaged("it is cut off within its first record");
    }
    if (held < claimed) {
      warnings.add(file.cutShort("%s of its %s records".formatted(held, claimed)));
    }
    // An interrupted recorder leaves the count at its initial value: -1, or 0 for some devices.
    long count = claimed > 0 ? Math.min(claimed, held) : held;
    for (SignalLayout signal : signals) {
      ReadLimits.check(
          file, (double) signal.samples() * count, ReadLimits.SAMPLES, "samples in a channel");
    }
    return new DataRecords(file, start, (int) count, size, ByteOrder.LITTLE_ENDIAN);
  }

  /** Rejects a signal that would make a record larger than {@link #MAX_BYTES}. */
  static void checkSize(DataFile file, int offset, long samples, SampleType type) {
    if (offset + samples * type.bytes() > MAX_BYTES) {
      throw file.damaged("its header claims records of more than 256 MiB");
    }
  }

  long end() {
    return start + (long) count * size;
  }

  public float[][] read(List<SignalLayout> chosen) {
    float[][] values = new float[chosen.size()][];
    Arrays.setAll(values, c -> new float[chosen.get(c).samples() * count]);
    scan(
        chosen,
        (record, c, bytes, at) -> {
          SignalLayout signal = chosen.get(c);
          signal.decode(bytes, at, values[c], record * signal.samples());
        });
    return values;
  }

  /** Visits all records, reading only the byte range of each that holds the chosen signals. */
  void scan(List<SignalLayout> chosen, Visitor visitor) {
    if (chosen.isEmpty()) {
      return;
    }
    int from = chosen.stream().mapToInt(SignalLayout::offset).min().orElseThrow();
    int span = chosen.stream().mapToInt(SignalLayout::end).max().orElseThrow() - from;
    // Read records in batches if little lies between the ranges: a short seek costs more.
    int batch = size - span > 1 << 14 ? 1 : Math.max(1, Math.min(count, (1 << 18) / size));
    byte[] array = new byte[(batch - 1) * size + span];
    ByteBuffer bytes = ByteBuffer.wrap(array).order(order);
    file.read(
        in -> {
          for (int first = 0; first < count; first += batch) {
            int held = Math.min(batch, count - first);
            in.seek(start + (long) first * size + from);
            in.readFully(array, 0, (held - 1) * size + span);
            for (int r = 0; r < held; r++) {
              for (int i = 0; i < chosen.size(); i++) {
                visitor.visit(first + r, i, bytes, r * size + chosen.get(i).offset() - from);
              }
            }
          }
          return bytes;
        });
  }
}
