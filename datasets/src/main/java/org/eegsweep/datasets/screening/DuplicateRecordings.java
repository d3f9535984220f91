package org.eegsweep.datasets.screening;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eegsweep.core.Lists;
import org.eegsweep.datasets.common.RecordingId;

/**
 * Finds the recordings that hold the same signal, wholly or in part, by their {@link Sketcher
 * sketches}.
 */
public final class DuplicateRecordings {
  /**
   * The distance of two unit sketches below which they may be of one signal. Unrelated ones are
   * about 1.4 apart.
   */
  private static final double NEAR = 0.3;

  /** So many successive sketches must match, since a few similar ones occur in a regular signal. */
  private static final int RUN = 3;

  /** In any order, as after sorting epochs, this share of at least so many trials must match. */
  private static final double MOST = 0.9;

  private static final int FEWEST = 5;

  /**
   * Sketches are compared only if their signs agree throughout one of these bands, or else the work
   * would be quadratic.
   */
  private static final int BANDS = 4;

  /** The latest sketches that a bucket keeps. A periodic signal would fill it without end. */
  private static final int BUCKET = 64;

  private record Sketch(int recording, float[] unit) {}

  private DuplicateRecordings() {}

  /** Groups of two or more recordings, in order. */
  public static List<Set<RecordingId>> among(Map<RecordingId, Screening> recordings) {
    List<RecordingId> places = recordings.keySet().stream().sorted().toList();
    List<List<float[]>> trials =
        Lists.mapped(
            places, place -> units(Objects.requireNonNull(recordings.get(place)).trials()));
    List<List<float[]>> landmarks =
        Lists.mapped(
            places, place -> units(Objects.requireNonNull(recordings.get(place)).landmarks()));
    Map<RecordingId, Set<RecordingId>> groups = new TreeMap<>();
    for (List<List<float[]>> sketches : List.of(trials, landmarks)) {
      for (List<Integer> pair : candidates(sketches)) {
        Set<RecordingId> one =
            groups.getOrDefault(places.get(pair.get(0)), Set.of(places.get(pair.get(0))));
        Set<RecordingId> other =
            groups.getOrDefault(places.get(pair.get(1)), Set.of(places.get(pair.get(1))));
        if (!one.equals(other) && match(sketches.get(pair.get(0)), sketches.get(pair.get(1)))) {
          Set<RecordingId> both = new TreeSet<>(one);
          both.addAll(other);
          both.forEach(place -> groups.put(place, both));
        }
      }
    }
    return groups.values().stream().distinct().toList();
  }

  /** The pairs of recordings that have a near pair of sketches. */
  private static Set<List<Integer>> candidates(List<List<float[]>> recordings) {
    Map<Long, Deque<Sketch>> buckets = new HashMap<>();
    Set<List<Integer>> pairs = new LinkedHashSet<>();
    for (int recording = 0; recording < recordings.size(); recording++) {
      for (float[] unit : recordings.get(recording)) {
        for (int band = 0; band < BANDS; band++) {
          Deque<Sketch> bucket =
              buckets.computeIfAbsent(signs(unit, band), unused -> new ArrayDeque<>(1));
          for (Sketch other : bucket) {
            if (other.recording() != recording && distance(unit, other.unit()) < NEAR) {
              pairs.add(List.of(other.recording(), recording));
            }
          }
          bucket.addLast(new Sketch(recording, unit));
          if (bucket.size() > BUCKET) {
            bucket.removeFirst();
          }
        }
      }
    }
    return pairs;
  }

  /**
   * A band's number, followed by the signs of its values. Bands interleave, since one electrode
   * fills only a stretch of a sketch.
   */
  private static long signs(float[] unit, int band) {
    long key = band;
    for (int i = band; i < unit.length; i += BANDS) {
      key = 2 * key + (unit[i] > 0 ? 1 : 0);
    }
    return key;
  }

  private static boolean match(List<float[]> one, List<float[]> other) {
    int matched = 0;
    int run = 0;
    int previous = -1;
    for (int i = 0; i < one.size(); i++) {
      int twin = twin(one, i, other);
      run = twin < 0 ? 0 : twin == previous + 1 ? run + 1 : 1;
      matched += twin < 0 ? 0 : 1;
      previous = twin;
      if (run == RUN) {
        return true;
      }
    }
    return matched >= Math.max(FEWEST, MOST * Math.min(one.size(), other.size()));
  }

  /**
   * The index of the other recording's sketch of the same signal, or −1. It must be much nearer
   * than any from the sketch's own recording, since a strong evoked response makes all trials
   * alike.
   */
  private static int twin(List<float[]> own, int index, List<float[]> other) {
    float[] unit = own.get(index);
    int nearest = -1;
    double least = NEAR;
    for (int i = 0; i < other.size(); i++) {
      double distance = distance(unit, other.get(i));
      if (distance < least) {
        nearest = i;
        least = distance;
      }
    }
    for (int i = 0; nearest >= 0 && i < own.size(); i++) {
      if (i != index && NEAR * distance(unit, own.get(i)) <= least) {
        return -1;
      }
    }
    return nearest;
  }

  /** NaN if either stretch is flat, so that it is near to nothing. */
  private static double distance(float[] one, float[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      double difference = one[i] - other[i];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }

  private static List<float[]> units(byte[] sketches) {
    List<float[]> units = new ArrayList<>();
    for (int from = 0; from < sketches.length; from += Sketcher.SIZE) {
      double length =
          Math.sqrt(
              IntStream.range(from, from + Sketcher.SIZE)
                  .map(i -> sketches[i] * sketches[i])
                  .sum());
      float[] unit = new float[Sketcher.SIZE];
      for (int i = 0; i < unit.length; i++) {
        unit[i] = (float) (sketches[from + i] / length);
      }
      units.add(unit);
    }
    return units;
  }
}
