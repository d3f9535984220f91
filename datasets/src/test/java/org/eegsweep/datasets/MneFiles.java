package org.eegsweep.datasets;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.testing.Needs;

/** What MNE or pyxdf makes of some files. See write_with_mne.py. */
public record MneFiles(Path folder) {
  public static MneFiles of(String kind, Path... recordings) {
    Path folder = Needs.root().resolve("datasets/target/written-" + kind);
    return new MneFiles(
        WrittenFiles.write(
            folder,
            "mne",
            "write_with_mne.py",
            Stream.concat(Stream.of(kind, folder), Stream.of(recordings))
                .map(Object::toString)
                .toList()));
  }

  public JsonNode header(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(name + ".json").toFile());
  }

  /** Checks all values, one array after another, to within a share of the largest magnitude. */
  public void assertSignal(String name, List<float[]> actual, double share) throws IOException {
    FloatBuffer expected =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".f32"))).asFloatBuffer();
    assertThat(actual.stream().mapToInt(values -> values.length).sum())
        .isEqualTo(expected.capacity());
    double largest = 0;
    double error = 0;
    for (float[] values : actual) {
      for (float value : values) {
        float wanted = expected.get();
        largest = Math.max(largest, Math.abs(wanted));
        error = Math.max(error, Math.abs(value - wanted));
      }
    }
    assertThat(error / largest).as(name).isLessThanOrEqualTo(share);
  }
}
