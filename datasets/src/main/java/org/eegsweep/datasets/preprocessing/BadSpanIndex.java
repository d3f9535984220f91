package org.eegsweep.datasets.preprocessing;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.datasets.recording.Header;

/**
 * Tells whether a stretch of time touches a bad span, by MNE's rule: a span that only abuts it does
 * not.
 */
final class BadSpanIndex {
  /** Times that are this close, in seconds, are the same. */
  private static final double ROUNDING = 1e-9;

  /** For each span's onset, the latest end of any span that starts there or earlier. */
  private final TreeMap<Double, Double> ends = new TreeMap<>();

  BadSpanIndex(List<Header.Segment> spans) {
    double latest = Double.NEGATIVE_INFINITY;
    for (Header.Segment span :
        spans.stream().sorted(Comparator.comparingDouble(Header.Segment::onset)).toList()) {
      latest = Math.max(latest, span.end());
      ends.put(span.onset(), latest);
    }
  }

  boolean touches(double from, double to) {
    Map.Entry<Double, Double> before = ends.lowerEntry(to - ROUNDING);
    return before != null && before.getValue() > from + ROUNDING;
  }
}
