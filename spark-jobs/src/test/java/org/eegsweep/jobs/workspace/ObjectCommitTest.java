package org.eegsweep.jobs.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commits on a store with no rename, under schedules that the test chooses. */
class ObjectCommitTest {
  private static final String LAST = "a.json";

  private final NavigableMap<String, byte[]> objects = new ConcurrentSkipListMap<>();
  private final AtomicFolder bundle = bundle(() -> {});

  /** A commit that makes one request each time that it is told to. */
  private final class Writer {
    private final Semaphore go = new Semaphore(0);
    private final Semaphore waiting = new Semaphore(0);
    private final FutureTask<Boolean> commit;
    private volatile boolean ended;
    private int life;

    /** It dies before request number {@code requests}. */
    Writer(String text, int requests) {
      life = requests;
      commit = new FutureTask<>(() -> commit(text));
      new Thread(commit).start();
      waiting.acquireUninterruptibly();
    }

    void step() {
      go.release();
      waiting.acquireUninterruptibly();
    }

    /** Whether it lived to the end. */
    private boolean commit(String text) throws IOException {
      try {
        bundle(this::pass).commit(files(text), LAST);
        return true;
      } catch (IOException e) {
        if (life >= 0) {
          throw e;
        }
        return false;
      } finally {
        ended = true;
        waiting.release();
      }
    }

    private void pass() throws IOException {
      if (--life < 0) {
        throw new IOException("killed");
      }
      waiting.release();
      go.acquireUninterruptibly();
    }
  }

  @Test
  void whatCountedOnceStaysUnderAnyScheduleAndAnyCrash() throws Exception {
    Set<String> winners = new HashSet<>();
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      objects.clear();
      if (seed % 3 == 0) {
        bundle.commit(files("damaged"), LAST);
        objects.remove(bundle.file("same.bin").toString());
      }
      List<Writer> writers = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        writers.add(new Writer("writer " + i, random.nextBoolean() ? random.nextInt(40) : 9999));
      }
      String counted = "";
      while (!writers.isEmpty()) {
        Writer writer = writers.get(random.nextInt(writers.size()));
        for (int burst = 1 << random.nextInt(1 + seed % 5); burst > 0 && !writer.ended; burst--) {
          writer.step();
          String now = counted();
          assertThat(counted).as("seed %s", seed).isIn("", now);
          counted = now;
        }
        if (writer.ended) {
          writers.remove(writer);
          assertThat(writer.commit.get() && counted.isEmpty()).as("seed %s", seed).isFalse();
        }
      }
      bundle.commit(files("later"), LAST);
      assertThat(counted()).as("seed %s", seed).isNotEmpty().startsWith(counted);
      winners.add(counted());
    }
    assertThat(winners).containsExactlyInAnyOrder("writer 0", "writer 1", "writer 2", "later");
  }

  @ParameterizedTest
  @ValueSource(strings = {LAST, "b.bin", AtomicFolder.SUMS})
  void damageIsReplaced(String name) throws IOException {
    bundle.commit(files("first"), LAST);
    objects.put(bundle.file(name).toString(), new byte[1]);

    bundle.commit(files("second"), LAST);

    assertThat(counted()).isEqualTo("second");
    assertThat(objects.keySet()).noneMatch(key -> key.endsWith(".zip"));
  }

  @Test
  void aDiscardedCommitNeverComesBack() throws IOException {
    for (int requests = 0; requests < 40; requests++) {
      objects.clear();
      Writer writer = new Writer("first", requests);
      while (!writer.ended) {
        writer.step();
      }
      bundle.discard();
      assertThat(counted()).isEmpty();

      bundle.commit(files("second"), LAST);
      assertThat(counted()).isEqualTo("second");
    }
  }

  @Test
  void contentThatFailsLeavesTheOldObject() throws IOException {
    Location file = bundle.file("results.csv");
    file.replace(FileContent.of("old"));
    FileContent failing =
        out -> {
          out.write(1);
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> file.replace(failing)).hasMessageContaining("No space");
    assertThat(file.bytes()).asString().isEqualTo("old");
  }

  @Test
  void manyReadsWaitTogetherAndKeepTheirOrder() throws IOException {
    List<Integer> keys = IntStream.range(0, 100).boxed().toList();
    Phaser together = new Phaser(10);

    assertThat(
            ParallelIo.all(
                keys,
                key -> {
                  if (key < 10) {
                    together.arriveAndAwaitAdvance();
                  }
                  return key;
                }))
        .isEqualTo(keys);
    assertThatThrownBy(() -> ParallelIo.all(keys, key -> bundle.file("none").bytes()))
        .isInstanceOf(FileNotFoundException.class);
  }

  /** The text of the commit that counts, or none. */
  private String counted() throws IOException {
    return bundle.isWhole(LAST)
        ? new String(bundle.file(LAST).bytes(), StandardCharsets.UTF_8)
        : "";
  }

  private AtomicFolder bundle(MemoryStore.Gate gate) {
    Location root = new MemoryStore(objects, gate).root();
    return new AtomicFolder(root.child("cell"), root.child("tmp"));
  }

  private static Map<String, FileContent> files(String text) {
    return Map.of(
        LAST,
        FileContent.of(text),
        "b.bin",
        FileContent.of(text),
        "same.bin",
        FileContent.of("same"));
  }
}
