package org.eegsweep.datasets;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Writes small EDF+ files: records of one second, in which a digital step is one unit. */
public final class EdfFile {
  private record Channel(String label, String unit, int rate, IntUnaryOperator value) {}

  private static final int ANNOTATION_BYTES = 120;

  private final List<Channel> channels = new ArrayList<>();
  private final Map<Integer, String> events = new HashMap<>();
  private final double[] starts;
  private String kind = "EDF+C";
  private String count;

  public EdfFile(int seconds) {
    starts = IntStream.range(0, seconds).asDoubleStream().toArray();
    count = Integer.toString(seconds);
  }

  /** Ten seconds at 100 Hz: C3 counts samples up and C4 down, with A at 1 s and B at 5 s. */
  public static EdfFile usual() {
    return new EdfFile(10)
        .channel("C3", "uV", 100, i -> i)
        .channel("C4", "uV", 100, i -> -i)
        .cues();
  }

  public EdfFile cues() {
    return event(1, "A").event(5, "B");
  }

  public EdfFile channel(String label, String unit, int rate, IntUnaryOperator value) {
    channels.add(new Channel(label, unit, rate, value));
    return this;
  }

  public EdfFile event(double onset, String label) {
    events.put(events.size(), "+" + onset + "\u00150.5\u0014" + label + "\u0014\0");
    return this;
  }

  /** Makes this record and all after it later. */
  public EdfFile delay(int record, double seconds) {
    IntStream.range(record, starts.length).forEach(r -> starts[r] += seconds);
    kind = record > 0 ? "EDF+D" : kind;
    return this;
  }

  public EdfFile claiming(String records) {
    count = records;
    return this;
  }

  public Path write(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes());
  }

  public byte[] bytes() {
    List<Channel> all = new ArrayList<>(channels);
    all.add(new Channel("EDF Annotations", "", ANNOTATION_BYTES / 2, i -> 0));
    StringBuilder header =
        new StringBuilder(
            "%-168s01.01.2000.00.00%-8s%-44s%-8s%-8s%-4s"
                .formatted("0", 256 * (all.size() + 1), kind, count, 1, all.size()));
    all.forEach(c -> header.append("%-16s".formatted(c.label())));
    header.append(" ".repeat(80 * all.size()));
    all.forEach(c -> header.append("%-8s".formatted(c.unit())));
    header.append(("-32768  ".repeat(all.size()) + "32767   ".repeat(all.size())).repeat(2));
    header.append(" ".repeat(80 * all.size()));
    all.forEach(c -> header.append("%-8s".formatted(c.rate())));
    header.append(" ".repeat(32 * all.size()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.toString().getBytes(StandardCharsets.ISO_8859_1));
    for (int r = 0; r < starts.length; r++) {
      for (Channel channel : channels) {
        for (int i = 0; i < channel.rate(); i++) {
          int value = channel.value().applyAsInt(r * channel.rate() + i);
          out.write(value);
          out.write(value >> 8);
        }
      }
      String lists = "+" + starts[r] + "\u0014\u0014\0" + events.getOrDefault(r, "");
      out.writeBytes(Arrays.copyOf(lists.getBytes(StandardCharsets.UTF_8), ANNOTATION_BYTES));
    }
    return out.toByteArray();
  }
}
