package org.eegsweep.datasets.recording;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Electrode positions of the 10-20, 10-10 and 10-05 systems, computed from the systems' rules on a
 * sphere. A step is a tenth of the way from nasion to inion, or from ear to ear: 18°.
 */
public final class Montage {
  private static final double STEP = Math.PI / 10;

  /** The number of steps from Cz to the ring through Fpz, T7, Oz and T8. */
  private static final int RING = 4;

  /** The electrode rows from front to back, half a step apart. */
  private static final List<String> ROWS =
      List.of("N NFP FP AFP AF AFF F FFC FC FCC C CCP CP CPP P PPO PO POO O OI I".split(" ", -1));

  /** Maps a row's name over the temporal lobe to its name at the midline. */
  private static final Map<String, String> TEMPORAL =
      Map.of(
          "FFT", "FFC", "FT", "FC", "FTT", "FCC", "T", "C", "TTP", "CCP", "TP", "CP", "TPP", "CPP");

  /** Maps sites outside the system to the nearest site in the system. */
  private static final Map<String, String> OTHERS =
      Stream.of(
              "T1=FT9 T2=FT10 A1=T9 A2=T10 M1=TP9 M2=TP10 CB1=I1 CB2=I2 O9=I1 O10=I2"
                  .split(" ", -1))
          .map(pair -> pair.split("=", 2))
          .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

  private static final Pattern NAME = Pattern.compile("([A-Z]+)(?:Z|([1-9]|10)(H?))");

  /**
   * A position on the head seen from above, with x towards the right ear and y towards the nose.
   * Its distance from Cz is the distance along the scalp, scaled so that nasion and inion are at 1.
   */
  public record Position(double x, double y) {
    private static Position at(double fromTop, double fromNose) {
      double radius = fromTop / (Math.PI / 2);
      return new Position(radius * Math.sin(fromNose), radius * Math.cos(fromNose));
    }
  }

  private Montage() {}

  /** An electrode's position, or empty if its name is not in the system. */
  public static Optional<Position> of(String electrode) {
    String key = Electrodes.site(electrode);
    Matcher name = NAME.matcher(OTHERS.getOrDefault(key, key));
    int index =
        name.matches() ? ROWS.indexOf(TEMPORAL.getOrDefault(name.group(1), name.group(1))) : -1;
    if (index < 0) {
      return Optional.empty();
    }
    double forward = 5 - index / 2.0;
    if (name.group(2) == null) {
      return Optional.of(new Position(0, forward / 5));
    }
    // Odd numbers are on the left, and an h is half a step nearer the midline.
    int number = Integer.parseInt(name.group(2));
    double outward = Math.ceil(number / 2.0) - (name.group(3).isEmpty() ? 0 : 0.5);
    return right(forward, outward).map(p -> number % 2 == 0 ? p : new Position(-p.x(), p.y()));
  }

  /**
   * The position {@code forward} steps in front of Cz and {@code outward} sites to the right of the
   * midline.
   */
  private static Optional<Position> right(double forward, double outward) {
    if (Math.abs(forward) >= RING) { // These rows run around the head, and are short.
      double fromNose = forward > 0 ? outward * STEP : Math.PI - outward * STEP;
      return outward > 1
          ? Optional.empty()
          : Optional.of(Position.at(Math.abs(forward) * STEP, fromNose));
    }
    double fromNose = Math.PI / 2 - forward * STEP;
    return Optional.of(
        outward >= RING
            ? Position.at(outward * STEP, fromNose)
            : onArc(forward * STEP, fromNose, outward / RING));
  }

  /**
   * A position within a row. A row is the evenly divided arc through its midline site and its two
   * ends on the ring.
   */
  private static Position onArc(double tilt, double endFromNose, double share) {
    Vector3D middle = new Vector3D(0, Math.sin(tilt), Math.cos(tilt));
    Vector3D end = new Vector3D(Math.PI / 2 - endFromNose, Math.PI / 2 - RING * STEP);
    Vector3D up = middle.subtract(new Vector3D(0, end.getY(), end.getZ())).normalize();
    double radius = middle.dotProduct(up);
    Vector3D centre = middle.subtract(radius, up);
    double angle = share * Vector3D.angle(up, end.subtract(centre));
    Vector3D site =
        centre.add(radius * Math.cos(angle), up).add(radius * Math.sin(angle), Vector3D.PLUS_I);
    return Position.at(Math.acos(site.getZ()), Math.atan2(site.getX(), site.getY()));
  }
}
