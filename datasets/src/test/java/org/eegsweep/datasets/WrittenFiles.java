package org.eegsweep.datasets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eegsweep.testing.Needs;

/** Files that other people's libraries write, once for all tests. See src/test/python. */
public final class WrittenFiles {
  private static final Path MODULE = Needs.root().resolve("datasets");
  private static final Path FOLDER = write();

  private WrittenFiles() {}

  public static Path file(String relative) {
    return FOLDER.resolve(relative);
  }

  /** A copy to damage, under the given name. */
  public static Path copy(String relative, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    return Files.copy(file(relative), target);
  }

  /** The samples that the script gives a channel. */
  public static float[] wave(int channel, int first, int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = ((channel * 37 + (first + i) * 11) % 401 - 200) / 2f;
    }
    return values;
  }

  /** A trial of the first channels, one after another. */
  public static float[] trial(int channels, int first, int count) {
    float[] values = new float[channels * count];
    for (int c = 0; c < channels; c++) {
      System.arraycopy(wave(c, first, count), 0, values, c * count, count);
    }
    return values;
  }

  private static Path write() {
    Path folder = MODULE.resolve("target/written");
    return write(folder, "writers", "write_arrays.py", List.of(folder.toString()));
  }

  /**
   * Empties a folder, and has a script fill it, with the libraries that {@code conf/tools} pins
   * under a name.
   */
  static Path write(Path folder, String pins, String script, List<String> arguments) {
    try {
      org.apache.hadoop.fs.FileUtil.fullyDelete(folder.toFile());
      Files.createDirectories(folder);
      String tools = run(folder, "python3", Needs.root() + "/bin/lib/install.py", pins);
      Path file = Needs.root().resolve("datasets/src/test/python").resolve(script);
      run(
          folder,
          Stream.concat(Stream.of(tools + "/bin/python", "-B", file.toString()), arguments.stream())
              .toArray(String[]::new));
      return folder;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    if (!process.waitFor(10, TimeUnit.MINUTES) || process.exitValue() != 0) {
      process.destroyForcibly();
      throw new IOException(List.of(command) + " failed:\n" + Files.readString(err));
    }
    return Files.readString(out).strip();
  }
}
