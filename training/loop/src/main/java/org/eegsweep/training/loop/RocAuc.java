package org.eegsweep.training.loop;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The area under the ROC curve. With more than two classes it is the mean of each class against the
 * rest.
 */
public final class RocAuc {
  public static final String NAME = "roc_auc";

  private RocAuc() {}

  /**
   * The area, over the classes that occur; NaN if only one does.
   *
   * @param probabilities {@code [example][class]}
   */
  public static double of(int[] labels, float[][] probabilities) {
    int[] present = IntStream.of(labels).distinct().sorted().toArray();
    return present.length < 2
        ? Double.NaN
        : IntStream.of(present)
            .mapToDouble(c -> againstRest(c, labels, probabilities))
            .average()
            .orElseThrow();
  }

  /**
   * The share of pairs in which the class's example scores higher than another class's. A tie
   * counts half.
   */
  private static double againstRest(int label, int[] labels, float[][] probabilities) {
    double[] own = sortedOdds(label, probabilities, i -> labels[i] == label);
    double[] rest = sortedOdds(label, probabilities, i -> labels[i] != label);
    long halves = 0;
    int below = 0;
    int notAbove = 0;
    for (double score : own) {
      while (below < rest.length && rest[below] < score) {
        below++;
      }
      while (notAbove < rest.length && rest[notAbove] <= score) {
        notAbove++;
      }
      halves += below + notAbove;
    }
    return halves / (2.0 * own.length * rest.length);
  }

  private static double[] sortedOdds(int label, float[][] probabilities, IntPredicate chosen) {
    return IntStream.range(0, probabilities.length)
        .filter(chosen)
        .mapToDouble(i -> odds(probabilities[i], label))
        .sorted()
        .toArray();
  }

  /**
   * Odds rank examples as probabilities do, and still differ where a probability has rounded to 1.
   */
  private static double odds(float[] probabilities, int label) {
    double rest = 0;
    for (int c = 0; c < probabilities.length; c++) {
      rest += c == label ? 0 : probabilities[c];
    }
    return probabilities[label] / rest;
  }
}
