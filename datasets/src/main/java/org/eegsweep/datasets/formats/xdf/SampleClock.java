package org.eegsweep.datasets.formats.xdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.eegsweep.datasets.recording.Header;

/**
 * The times of a regular stream's samples, without their jitter: as in pyxdf, a line through the
 * stamps between each two breaks.
 */
final class SampleClock {
  /** A step between stamps is a break if it is longer than both of these. */
  private static final double BREAK_SECONDS = 1;

  private static final int BREAK_SAMPLES = 500;

  /** A stream that loses samples has a gap wherever a step is this many intervals long. */
  private static final double LOST_SAMPLE = 1.5;

  /** Within this share of its nominal rate a stream is taken to have it, since clocks drift. */
  private static final double DRIFT = 0.005;

  /**
   * The samples from {@code first}, of which that one is at {@code start} and each next one {@code
   * step} later.
   */
  private record Stretch(int first, int count, double start, double step) {}

  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Header.Segment> segments = new ArrayList<>();
  private final TreeMap<Double, Integer> byStart = new TreeMap<>();
  private final double rate;
  private double jitter;

  SampleClock(double[] stamps, StreamInfo info) {
    double longest =
        info.dropsSamples()
            ? LOST_SAMPLE / info.rate()
            : Math.max(BREAK_SECONDS, BREAK_SAMPLES / info.rate());
    int first = 0;
    for (int i = 1; i <= stamps.length; i++) {
      if (i == stamps.length || Math.abs(stamps[i] - stamps[i - 1]) > longest) {
        stretches.add(fit(stamps, first, i, 1 / info.rate()));
        first = i;
      }
    }
    double effective =
        stretches.stream().mapToDouble(each -> each.count() - 1).sum()
            / stretches.stream().mapToDouble(each -> (each.count() - 1) * each.step()).sum();
    rate = Math.abs(effective / info.rate() - 1) > DRIFT ? effective : info.rate();
    double end = 0;
    for (Stretch stretch : stretches) {
      byStart.put(stretch.start() - stretch.step() / 2, segments.size());
      segments.add(
          new Header.Segment(
              Math.max(end, Math.rint((stretch.start() - stretches.get(0).start()) * rate) / rate),
              stretch.count() / rate));
      end = segments.get(segments.size() - 1).end();
    }
  }

  double rate() {
    return rate;
  }

  List<Header.Segment> segments() {
    return segments;
  }

  /** The furthest that a stamp lies from its line, in seconds. */
  double jitter() {
    return jitter;
  }

  /** A sample's time on the recorder's clock. */
  double time(int sample) {
    int index =
        Collections.binarySearch(
            stretches, new Stretch(sample, 0, 0, 0), Comparator.comparingInt(Stretch::first));
    Stretch stretch = stretches.get(index >= 0 ? index : -index - 2);
    return stretch.start() + (sample - stretch.first()) * stretch.step();
  }

  /**
   * The onset of a time on the recorder's clock. It counts samples, so an event stays at its sample
   * however the clock drifts.
   */
  double onset(double time) {
    int index =
        Objects.requireNonNullElse(byStart.floorEntry(time), byStart.firstEntry()).getValue();
    Stretch stretch = stretches.get(index);
    double onset = segments.get(index).onset() + (time - stretch.start()) / stretch.step() / rate;
    // A time within a break must not reach the next segment.
    return index + 1 < segments.size() && onset >= segments.get(index).end()
        ? Math.min(onset, segments.get(index + 1).onset() - 1 / rate)
        : onset;
  }

  private Stretch fit(double[] stamps, int first, int end, double nominalStep) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(first, end).forEach(i -> line.addData(i - first, stamps[i] - stamps[first]));
    boolean rises = line.getSlope() > 1e-9;
    Stretch stretch =
        new Stretch(
            first,
            end - first,
            stamps[first] + (rises ? line.getIntercept() : 0),
            rises ? line.getSlope() : nominalStep);
    IntStream.range(first, end)
        .forEach(
            i ->
                jitter =
                    Math.max(
                        jitter,
                        Math.abs(stamps[i] - stretch.start() - (i - first) * stretch.step())));
    return stretch;
  }
}
