package org.eegsweep.training;

import java.util.stream.IntStream;

/** The confusion matrix, {@code [true class][predicted class]}, and the metrics that follow. */
public record Confusion(int[][] counts) {
  public static Confusion of(int[] labels, int[] predicted, int classes) {
    int[][] counts = new int[classes][classes];
    for (int i = 0; i < labels.length; i++) {
      counts[labels[i]][predicted[i]]++;
    }
    return new Confusion(counts);
  }

  public double accuracy() {
    return classes().mapToDouble(c -> counts[c][c]).sum() / total();
  }

  private IntStream classes() {
    return IntStream.range(0, counts.length);
  }

  private double support(int label) {
    return IntStream.of(counts[label]).sum();
  }

  private double total() {
    return classes().mapToDouble(this::support).sum();
  }
}
