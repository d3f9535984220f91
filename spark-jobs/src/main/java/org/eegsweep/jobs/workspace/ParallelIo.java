package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs many small reads concurrently, since latency dominates each read on a remote store. */
public final class ParallelIo {
  /** Within the 96 connections that S3A keeps by default. */
  private static final int AT_ONCE = 32;

  /** Reads the value for one key. */
  @FunctionalInterface
  public interface Read<K, V> {
    V of(K key) throws IOException;
  }

  private ParallelIo() {}

  /** Returns the values in the order of their keys. The first failure is rethrown unwrapped. */
  public static <K, V> List<V> all(List<K> keys, Read<K, V> read) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(AT_ONCE);
    try {
      List<Future<V>> pending = keys.stream().map(key -> pool.submit(() -> read.of(key))).toList();
      List<V> values = new ArrayList<>();
      for (Future<V> value : pending) {
        values.add(value.get());
      }
      return values;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was stopped");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
