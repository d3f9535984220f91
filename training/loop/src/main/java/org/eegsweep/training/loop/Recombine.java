package org.eegsweep.training.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/**
 * Data augmentation by segment recombination, which doubles each batch. For every trial, a new
 * trial of the same class is assembled from equal time segments, each taken from the same position
 * of a random trial of that class in the batch.
 */
public record Recombine(@Default("8") @Range(min = 2) int segments) {
  void check(Signature input) {
    int samples = Crops.window(input, "recombine").size(1);
    if (segments > samples) {
      throw new BadInput(
              "Cannot recombine %s segments of %s samples. Use %s or less."
                  .formatted(segments, samples, samples))
          .about("recombine.segments");
    }
  }

  /**
   * Returns the batch followed by its recombined trials, which are written into arrays from {@code
   * spare}.
   */
  Batch doubled(Batch batch, Shape window, Draws draws, IntFunction<float[]> spare) {
    int size = batch.size();
    int samples = window.size(1);
    List<float[]> signals = new ArrayList<>(batch.signals());
    int[] labels = Arrays.copyOf(batch.labels(), 2 * size);
    int[] ids = Arrays.copyOf(batch.ids(), 2 * size);
    for (int trial = 0; trial < size; trial++) {
      int label = labels[trial];
      int[] peers = IntStream.range(0, size).filter(other -> labels[other] == label).toArray();
      float[] made = spare.apply(trial);
      for (int segment = 0; segment < segments; segment++) {
        float[] source = signals.get(peers[draws.below(peers.length)]);
        int from = (int) ((long) segment * samples / segments);
        int to = (int) ((segment + 1L) * samples / segments);
        for (int row = 0; row < made.length; row += samples) {
          System.arraycopy(source, row + from, made, row + from, to - from);
        }
      }
      signals.add(made);
      labels[size + trial] = label;
      ids[size + trial] = Batch.FRESH;
    }
    return new Batch(signals, labels, ids);
  }
}
