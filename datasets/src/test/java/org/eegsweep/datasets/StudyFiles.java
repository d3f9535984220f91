package org.eegsweep.datasets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes one made-up recording as a table or in BrainVision's format: 12 s at 100 Hz, in which each
 * channel is a function of the sample.
 */
public final class StudyFiles {
  public static final int SAMPLES = 1200;

  private final Map<String, IntFunction<Object>> channels = new LinkedHashMap<>();

  /** Channels that count their samples. */
  public StudyFiles(String... electrodes) {
    Stream.of(electrodes).forEach(name -> with(name, i -> i));
  }

  public StudyFiles with(String name, IntFunction<Object> value) {
    channels.put(name, value);
    return this;
  }

  /** The codes 1 and 2 in turn, for 0.2 s from each odd second, and else 0. */
  public static int code(int sample) {
    return sample % 200 >= 100 && sample % 200 < 120 ? 1 + sample / 200 % 2 : 0;
  }

  public Path table(Path file) throws IOException {
    return text(file, String.join(",", channels.keySet()) + "\n" + rows(","));
  }

  /** The table with no header. */
  public String rows(String delimiter) {
    return IntStream.range(0, SAMPLES)
        .mapToObj(
            i ->
                channels.values().stream()
                    .map(value -> value.apply(i).toString())
                    .collect(Collectors.joining(delimiter, "", "\n")))
        .collect(Collectors.joining());
  }

  /** Each marker is its type, description, position from 1, and size. */
  public void brainVision(Path folder, String name, String... markers) throws IOException {
    List<String> names = List.copyOf(channels.keySet());
    text(folder.resolve(name + ".dat"), rows(" "));
    text(
        folder.resolve(name + ".vmrk"),
        "Brain Vision Data Exchange Marker File\n[Marker Infos]\n"
            + IntStream.range(0, markers.length)
                .mapToObj(i -> "Mk%s=%s\n".formatted(i + 1, markers[i]))
                .collect(Collectors.joining()));
    text(
        folder.resolve(name + ".vhdr"),
        "Brain Vision Data Exchange Header File\n[Common Infos]\nDataFile=$b.dat\nMarkerFile=$b.vmrk\nDataFormat=ASCII\nNumberOfChannels=%s\nSamplingInterval=10000\n[Channel Infos]\n"
                .formatted(names.size())
            + IntStream.range(0, names.size())
                .mapToObj(c -> "Ch%s=%s\n".formatted(c + 1, names.get(c)))
                .collect(Collectors.joining()));
  }

  public static Path text(Path file, String content) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    return Files.writeString(file, content);
  }
}
