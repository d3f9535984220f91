package org.eegsweep.jobs.executor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class SharedHeapTest {

  @Test
  void aCellThatWasCrowdedOutWaitsUntilItIsAlone() throws Exception {
    SharedHeap heap = new SharedHeap();
    CompletableFuture<Boolean> filled = new CompletableFuture<>();
    CompletableFuture<Boolean> crowded = new CompletableFuture<>();
    AtomicBoolean full = new AtomicBoolean(true);
    ExecutorService other = Executors.newSingleThreadExecutor();
    Future<Boolean> hog =
        other.submit(
            () ->
                heap.share(() -> filled.complete(true) && crowded.join() && full.getAndSet(false)));
    filled.join();

    String result =
        heap.share(
            () -> {
              if (full.get()) {
                crowded.complete(true);
                throw new OutOfMemoryError();
              }
              return "trained";
            });

    assertThat(result).isEqualTo("trained");
    assertThat(hog.get()).isTrue();
    other.shutdown();
  }
}
