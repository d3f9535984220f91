package org.eegsweep.datasets.preprocessing;

import java.util.List;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.trials.Preprocessing;

/** Gathers the model's inputs for a recording's examples, one electrode at a time. */
interface InputBuilder {
  /**
   * An example's position in a stretch of signal.
   *
   * @param example the example's index within the recording
   * @param mean the baseline's mean, which is first subtracted
   * @param divisor the number by which the example's values are divided
   */
  record Slot(int example, int first, float mean, float divisor) {}

  static InputBuilder of(Preprocessing steps, int examples) {
    return steps.extras().features() == Features.ENTROPY_MAPS
        ? new EntropyMaps(steps, examples)
        : new Signals(
            steps.length(), new float[examples][steps.electrodes().size() * steps.length()]);
  }

  /** Extracts the given examples from a filtered, gap-free stretch of one electrode's signal. */
  void take(int electrode, float[] stretch, List<Slot> slots);

  List<float[]> of(int example);

  /** Inputs that are the signal itself, as electrodes × samples. */
  record Signals(int length, float[][] values) implements InputBuilder {
    @Override
    public void take(int electrode, float[] stretch, List<Slot> slots) {
      for (Slot slot : slots) {
        float[] example = values[slot.example()];
        for (int i = 0; i < length; i++) {
          example[electrode * length + i] =
              (stretch[slot.first() + i] - slot.mean()) / slot.divisor();
        }
      }
    }

    @Override
    public List<float[]> of(int example) {
      return List.of(values[example]);
    }
  }
}
