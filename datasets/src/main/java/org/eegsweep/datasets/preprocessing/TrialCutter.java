package org.eegsweep.datasets.preprocessing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.signal.FirFilter;
import org.eegsweep.datasets.signal.Resampler;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.RejectionScope;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Builds one recording's examples, a few channels at a time: conversion to microvolts, amplitude
 * rejection, the reference, the notch, resampling, filtering, epoching and the baseline. Each
 * stretch between gaps is processed independently.
 */
public final class TrialCutter {

  private static final String LOUD = "reaches the amplitude limit";

  /**
   * The samples before a causal trial that are resampled with it, to keep the edge's ringing away.
   */
  private static final int RESAMPLING_MARGIN = 128;

  private final Preprocessing steps;
  private final Recording recording;
  private final TrialLocator cues;
  private final List<TrialInfo> examples = new ArrayList<>();
  private final InputBuilder inputs;
  private final Optional<FirFilter> fir;
  private final int margin;
  private final Map<Double, Resampler> resamplers = new HashMap<>();
  private final Map<Double, FirFilter> notches = new HashMap<>();
  private final Map<Integer, List<TrialLocator.Cut>> bySegment;

  /** The indices of each cut's examples and, in {@code lost}, why it was dropped. */
  private final Map<TrialLocator.Cut, List<Integer>> members = new HashMap<>();

  private final Map<TrialLocator.Cut, String> lost = new HashMap<>();

  public TrialCutter(Preprocessing steps, RecordingSource source, Recording recording) {
    this.steps = steps;
    this.recording = recording;
    cues = new TrialLocator(steps, source.place(), source.labels(), recording.header());
    for (TrialLocator.Cut cut : cues.cuts()) {
      int first = examples.size();
      cues.examples(cut).forEach(info -> examples.add(source.relabel(info)));
      members.put(cut, IntStream.range(first, examples.size()).boxed().toList());
    }
    inputs = InputBuilder.of(steps, examples.size());
    fir = FirFilter.design(steps.low(), steps.high(), steps.rate());
    margin = RESAMPLING_MARGIN + fir.map(filter -> filter.taps().length / 2).orElse(0);
    bySegment = cues.cuts().stream().collect(Collectors.groupingBy(TrialLocator.Cut::segment));
  }

  /** The target rate divided by the channel's rate; exactly 1 if they differ only by rounding. */
  public static double ratio(Header.Channel channel, double rate) {
    return Math.abs(channel.rate() - rate) > 1e-9 * rate ? rate / channel.rate() : 1;
  }

  public PreparedRecording cut() {
    Header header = recording.header();
    int[] channels = Electrodes.find(steps.electrodes(), header);
    if (!examples.isEmpty()) {
      RejectionScope scope = steps.extras().scope();
      if (scope != null) {
        new AmplitudeCheck(steps, scope, recording)
            .loud(cues.cuts())
            .forEach(cut -> lost.put(cut, LOUD));
      }
      Reference reference = new Reference(steps, recording);
      RawChannels.forEach(
          recording,
          channels,
          (signal, i) -> channel(i, header.channels().get(channels[i]), signal, reference));
    }
    Map<String, Integer> dropped = new TreeMap<>(cues.dropped());
    boolean windows = steps.extras().wholeRecordings() && steps.extras().length() > 0;
    lost.values()
        .forEach(
            reason ->
                dropped.merge(windows ? TrialLocator.ofWindow(reason) : reason, 1, Integer::sum));
    Set<Integer> gone =
        lost.keySet().stream()
            .flatMap(cut -> members.getOrDefault(cut, List.of()).stream())
            .collect(Collectors.toCollection(TreeSet::new));
    return new PreparedRecording(
        IntStream.range(0, examples.size())
            .filter(i -> !gone.contains(i))
            .mapToObj(i -> new Trial(examples.get(i), inputs.of(i)))
            .toList(),
        dropped,
        gone.stream().map(examples::get).toList());
  }

  private void channel(int electrode, Header.Channel channel, float[] signal, Reference reference) {
    RawChannels.toMicrovolts(
        signal,
        channel,
        steps.extras().units().get(Electrodes.key(steps.electrodes().get(electrode))));
    float[] referred = reference.subtractFrom(signal, recording.header());
    int[] bounds = RawChannels.segmentBounds(recording.header(), channel, signal.length);
    for (int s = 0; s < bounds.length - 1; s++) {
      List<TrialLocator.Cut> cuts = bySegment.get(s);
      if (cuts != null) {
        segment(
            electrode,
            channel,
            part(signal, bounds[s], bounds[s + 1]),
            part(referred, bounds[s], bounds[s + 1]),
            cuts);
      }
    }
  }

  private static float[] part(float[] x, int from, int to) {
    return to - from == x.length ? x : Arrays.copyOfRange(x, from, to);
  }

  /** {@code x} is {@code raw} less the reference. */
  private void segment(
      int electrode, Header.Channel channel, float[] raw, float[] x, List<TrialLocator.Cut> cuts) {
    double ratio = ratio(channel, steps.rate());
    double mains = steps.extras().corrections().notch();
    Optional<FirFilter> notch =
        mains > 0
            ? Optional.of(
                notches.computeIfAbsent(channel.rate(), rate -> FirFilter.notch(mains, rate)))
            : Optional.empty();
    int reach = notch.map(filter -> filter.taps().length / 2).orElse(0);
    BitSet gaps = new BitSet();
    for (int i = 0; i < x.length; i++) {
      if (!Float.isFinite(x[i])) {
        gaps.set(i);
      }
    }
    gaps.set(x.length);
    // The trials of each gap-free stretch, keyed by the index of the gap that ends it.
    Map<Integer, List<TrialLocator.Cut>> stretches = new TreeMap<>();
    for (TrialLocator.Cut cut : cuts) {
      int from = Math.max(0, Math.min(x.length - 1, (int) Math.rint(cut.lead() / ratio)));
      int to = Math.max(from + 1, Math.min(x.length, (int) Math.rint(cut.end() / ratio)));
      int end = gaps.nextSetBit(from);
      double limit = steps.extras().scope() == null ? steps.extras().reject() : 0;
      if (end < to) {
        lost.put(cut, TrialLocator.GAP);
      } else if (limit > 0 && peak(raw, (int) Math.rint(cut.first() / ratio), to, 0) >= limit) {
        lost.putIfAbsent(cut, LOUD);
      } else {
        stretches.computeIfAbsent(end, unused -> new ArrayList<>()).add(cut);
      }
    }
    stretches.forEach(
        (end, within) -> {
          int from = gaps.previousSetBit(end - 1) + 1;
          if (!steps.extras().causal()) {
            resample(electrode, notched(part(x, from, end), notch), from, ratio, within);
            return;
          }
          for (TrialLocator.Cut cut : within) {
            // The trial's end was rounded at the new rate, so the last half sample may lie beyond
            // it.
            int to =
                Math.max(
                    from + 1,
                    Math.min(end, ratio == 1 ? cut.end() : (int) ((cut.end() - 0.5) / ratio)));
            int start =
                Math.min(to - 1, Math.max(from, (int) ((cut.lead() - margin) / ratio) - reach));
            resample(
                electrode,
                notched(Arrays.copyOfRange(x, start, to), notch),
                start,
                ratio,
                List.of(cut));
          }
        });
  }

  private static float[] notched(float[] x, Optional<FirFilter> notch) {
    notch.ifPresent(filter -> filter.apply(x, 0, x.length));
    return x;
  }

  /**
   * Takes trials from a gap-free part of a channel, which starts at sample {@code from} of the
   * channel's own rate.
   */
  private void resample(
      int electrode, float[] part, int from, double ratio, List<TrialLocator.Cut> cuts) {
    // Rounding at the new rate must not push a trial over either end.
    int origin = Math.min((int) Math.rint(from * ratio), cuts.get(0).lead());
    float[] resampled = part;
    if (ratio != 1) {
      Resampler resampler = resamplers.computeIfAbsent(ratio, Resampler::new);
      int needed = cuts.stream().mapToInt(TrialLocator.Cut::end).max().orElse(0) - origin;
      resampled = resampler.apply(part, Math.max(needed, resampler.length(part.length)));
    }
    stretch(electrode, resampled, origin, cuts);
  }

  private void stretch(int electrode, float[] x, int origin, List<TrialLocator.Cut> cuts) {
    fir.ifPresent(filter -> filter.apply(x, 0, x.length));
    List<InputBuilder.Slot> slots = new ArrayList<>();
    for (TrialLocator.Cut cut : cuts) {
      int cue = cut.first() - steps.start() - origin;
      List<Integer> baseline = steps.extras().corrections().baseline();
      float mean =
          baseline.isEmpty()
              ? 0
              : (float)
                  IntStream.range(cue + baseline.get(0), cue + baseline.get(1))
                      .mapToDouble(i -> x[i])
                      .average()
                      .orElseThrow();
      int early = Math.max(cut.lead() - origin, Math.min(cue, cut.first() - origin));
      float peak =
          peak(x, early, Math.min(early + steps.extras().baseline(), cut.end() - origin), mean);
      for (int example : members.getOrDefault(cut, List.of())) {
        int first = cut.first() - origin + examples.get(example).offset() - cut.info().offset();
        // A flat baseline holds only rounding noise, which must not be amplified.
        slots.add(new InputBuilder.Slot(example, first, mean, peak > 1e-10 ? peak : 1));
      }
    }
    inputs.take(electrode, x, slots);
  }

  private static float peak(float[] x, int from, int to, float mean) {
    float peak = 0;
    for (int i = from; i < to; i++) {
      peak = Math.max(peak, Math.abs(x[i] - mean));
    }
    return peak;
  }
}
