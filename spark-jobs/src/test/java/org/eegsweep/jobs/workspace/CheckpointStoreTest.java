package org.eegsweep.jobs.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.training.engine.Memory;
import org.eegsweep.training.loop.Checkpoint;
import org.eegsweep.training.loop.Epoch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointStoreTest {
  private static final Map<String, float[]> WEIGHTS =
      Map.of("000.conv.weight", new float[] {1, -0f, 3e-40f});
  private static final CheckpointStore.Saved SAVED =
      new CheckpointStore.Saved(
          new Checkpoint(
              List.of(new Epoch(1, Map.of("train_loss", 0.1 + 0.2))),
              WEIGHTS,
              Map.of(),
              new Memory(7, WEIGHTS, Map.of("000.conv.weight", new float[3]))),
          12,
          0.25);

  @TempDir Path folder;

  @Test
  void keepsEveryBit() throws IOException {
    store().write("a", SAVED);

    assertThat(store().read("a").orElseThrow()).usingRecursiveComparison().isEqualTo(SAVED);
    assertThat(store().times()).containsOnlyKeys("a");
    assertThat(store().read("b")).isEmpty();
  }

  @Test
  void noChangedOrMissingByteGivesAnotherState() throws IOException {
    CheckpointStore store = store();
    store.write("a", SAVED);
    Path file = folder.resolve("a.safetensors");
    byte[] whole = Files.readAllBytes(file);
    Files.copy(file, folder.resolve("b.safetensors"));
    assertThat(store.read("b")).as("another cell's").isEmpty();

    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 1;
      Files.write(file, changed);
      assertThat(store.read("a")).as("byte " + at).isEmpty();
      Files.write(file, Arrays.copyOf(whole, at));
      assertThat(store.read("a")).as("cut at " + at).isEmpty();
    }
  }

  private CheckpointStore store() throws IOException {
    return new CheckpointStore(Location.of(folder.toString(), new Configuration(false)));
  }
}
