package org.eegsweep.datasets.survey;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.signal.FirFilter;
import org.eegsweep.datasets.spec.Alignment;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.trials.Corrections;

/**
 * Turns a spec's reference, notch, baseline and alignment into {@link Corrections} that fit the
 * headers.
 */
record CorrectionResolver(DataSpec spec, List<Header> headers, List<String> electrodes) {
  /** A time that is this close to a sample, in samples, is on it. */
  private static final double ROUNDING = 1e-6;

  private static final int MAX_SAMPLES = 1 << 24;

  /** The electrodes whose mean is the reference. The average is that of the chosen ones. */
  List<String> reference() {
    List<String> written = spec.reference().orElse(List.of());
    List<String> reference =
        written.size() == 1 && Spelling.fold(written.get(0)).matches("average|avg|car")
            ? electrodes
            : written;
    for (Header header : reference.isEmpty() ? List.<Header>of() : headers) {
      List<String> missing = Electrodes.missing(reference, header);
      if (!missing.isEmpty()) {
        throw new BadInput(
                "Cannot find the reference %s in %s. Set reference to average, or to some of: %s."
                    .formatted(
                        missing.get(0), header.name(), Labels.list(Electrodes.names(header))))
            .about("reference");
      }
      int[] all =
          IntStream.concat(
                  IntStream.of(Electrodes.find(electrodes, header)),
                  IntStream.of(Electrodes.find(reference, header)))
              .distinct()
              .toArray();
      if (all.length == 1) {
        throw new BadInput(
                "Cannot refer %s to itself: no signal would be left. Choose more electrodes, or another reference."
                    .formatted(electrodes.get(0)))
            .about("reference");
      } else if (IntStream.of(all)
              .mapToDouble(c -> header.channels().get(c).rate())
              .distinct()
              .count()
          > 1) {
        throw new BadInput(
                "Cannot subtract the reference in %s: its electrodes differ in their rates. Choose electrodes of one rate."
                    .formatted(header.name()))
            .about("reference");
      }
    }
    return reference;
  }

  /**
   * The corrections for trials of {@code samples} samples from {@code start}; 0 samples if they
   * last as long as their events.
   */
  Corrections at(double rate, int start, int samples) {
    spec.notch()
        .ifPresent(
            mains ->
                headers.stream()
                    .flatMapToDouble(
                        header ->
                            IntStream.of(Electrodes.find(electrodes, header))
                                .mapToDouble(c -> header.channels().get(c).rate()))
                    .distinct()
                    .forEach(own -> FirFilter.checkNotch(mains, own)));
    if (spec.align() != Alignment.NONE && spec.features() != Features.NONE) {
      throw new BadInput(
              "Cannot align entropy maps: alignment mixes the electrodes' signals, which the maps no longer have. Remove one of the two.")
          .about("align");
    }
    return new Corrections(
        reference(),
        spec.notch().orElse(0.0),
        spec.baseline().map(seconds -> baseline(seconds, rate, start, samples)).orElse(List.of()),
        spec.align());
  }

  /**
   * As in MNE, the samples whose times lie within the interval, and not beyond the trial's last.
   */
  private List<Integer> baseline(List<Double> seconds, double rate, int start, int samples) {
    if (spec.labelsRecordings()) {
      throw new BadInput(
              "Cannot take a baseline where a whole recording is the trial: it has no cue. Use a filter, or standardize: window.")
          .about("baseline");
    }
    double first = Math.ceil(seconds.get(0) * rate - ROUNDING);
    double end = Math.floor(seconds.get(1) * rate + ROUNDING) + 1;
    if (samples > 0 && end > start + samples + 1) {
      throw new BadInput(
              "Cannot take the baseline %s: it ends after the window. End it earlier."
                  .formatted(seconds))
          .about("baseline");
    }
    end = samples > 0 ? Math.min(end, start + samples) : end;
    if (!(first < end && first >= -MAX_SAMPLES && end <= MAX_SAMPLES)) {
      throw new BadInput(
              "Cannot take the baseline %s at %s Hz. Use 1 to %s samples, as near to the cue."
                  .formatted(seconds, rate, MAX_SAMPLES))
          .about("baseline");
    }
    return List.of((int) first, (int) end);
  }
}
