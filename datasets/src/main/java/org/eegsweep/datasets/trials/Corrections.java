package org.eegsweep.datasets.trials;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.spec.Alignment;

/**
 * The steps of a {@link Preprocessing} that correct the signal.
 *
 * @param reference the electrodes whose mean is subtracted from all; empty for none
 * @param notch the mains frequency in Hz, or 0 for none
 * @param baseline the first sample whose mean is subtracted from a trial and the end, which is
 *     excluded, counted from the cue; empty for none
 */
public record Corrections(
    List<String> reference, double notch, List<Integer> baseline, Alignment align) {
  public static final Corrections NONE = new Corrections(List.of(), 0, List.of(), Alignment.NONE);

  /** The enabled steps, for {@link Preprocessing#identity}. */
  Map<String, Object> identity() {
    Map<String, Object> parts = new TreeMap<>();
    if (!reference.isEmpty()) {
      parts.put("reference", reference.stream().map(Electrodes::key).toList());
    }
    if (notch > 0) {
      parts.put("notch", Double.toHexString(notch));
    }
    if (!baseline.isEmpty()) {
      parts.put("baseline mean", baseline);
    }
    if (align != Alignment.NONE) {
      parts.put("align", align);
    }
    return parts;
  }
}
