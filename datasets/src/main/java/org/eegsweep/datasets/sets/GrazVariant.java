package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.arrays.Variable;

/**
 * The differences between BCI Competition IV's data sets 2a and 2b.
 *
 * @param channels in the files' order, the three EOG channels last
 * @param lead seconds from a trial's start to its cue
 */
record GrazVariant(String letter, List<String> channels, List<String> classes, int lead) {
  static final GrazVariant A =
      new GrazVariant(
          "A",
          PublicSet.words(
              """
              Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz
              EOG1 EOG2 EOG3
              """),
          List.of("left", "right", "feet", "tongue"),
          2);
  static final GrazVariant B =
      new GrazVariant("B", PublicSet.words("C3 Cz C4 EOG1 EOG2 EOG3"), List.of("left", "right"), 3);

  /** The event code of a trial's start. The cue of class n has this code plus n. */
  static final int START = 768;

  int electrodes() {
    return channels.size() - 3;
  }

  /** The names of a file's channels, which may lack the EOG. */
  List<String> names(int count, String file) {
    if (count != channels.size() && count != electrodes()) {
      throw new BadInput(
          "Cannot read %s: it has %s channels, and this data set has %s. For other recordings, use dataset: files."
              .formatted(file, count, channels.size()));
    }
    return channels.subList(0, count);
  }

  /** Converts class numbers to the event codes of their cues. */
  List<String> cues(Variable numbers) {
    List<String> cues = new ArrayList<>();
    for (double number : numbers.numbers()) {
      if (number != Math.rint(number) || number < 1 || number > classes.size()) {
        throw numbers.misfit(
            "has the class %s, which is not 1 to %s"
                .formatted(Variable.label(number), classes.size()));
      }
      cues.add(Variable.label(START + number));
    }
    return cues;
  }
}
