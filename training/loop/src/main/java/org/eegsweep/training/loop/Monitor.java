package org.eegsweep.training.loop;

import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;

/** A validation metric that training or a search follows. */
public enum Monitor {
  ACCURACY,
  LOSS,
  BALANCED_ACCURACY,
  KAPPA,
  F1_WEIGHTED,
  SPECIFICITY_WEIGHTED,
  ROC_AUC,
  PRECISION_WEIGHTED;

  /** The metric's name in {@link Evaluation#metrics}. */
  public String metric() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The metric's name in an {@link Epoch}. */
  public String key() {
    return Epoch.VALIDATION + metric();
  }

  /** 1 if higher is better, and otherwise −1. */
  public int direction() {
    return this == LOSS ? -1 : 1;
  }

  /** Refuses a metric that may be undefined on validation examples with these labels. */
  void check(int[] labels) {
    if (Set.of(KAPPA, SPECIFICITY_WEIGHTED, ROC_AUC).contains(this)
        && IntStream.of(labels).distinct().count() == 1) {
      throw new BadInput(
          "Cannot monitor %s: the validation part has one class. Use a larger validation part, or monitor the loss."
              .formatted(metric()));
    }
  }
}
