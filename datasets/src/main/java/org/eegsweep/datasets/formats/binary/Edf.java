package org.eegsweep.datasets.formats.binary;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/**
 * The European Data Format (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003), and BioSemi's BDF and
 * BDF+, which are the same with samples of 24 bits.
 */
public enum Edf implements RecordingFormat {
  EDF("0", SampleType.INT16),
  BDF("\u00ffBIOSEMI", SampleType.INT24);

  private final String mark;
  private final SampleType type;

  Edf(String mark, SampleType type) {
    this.mark = mark;
    this.type = type;
  }

  /** Recorders misspell the version, so a header whose two sizes agree is enough. */
  @Override
  public boolean recognises(byte[] head) {
    String text =
        new String(head, 0, Math.min(head.length, HeaderFields.BLOCK), StandardCharsets.ISO_8859_1);
    if (text.length() >= 8 && text.substring(0, 8).trim().equals(mark)) {
      return true;
    }
    if (text.length() < HeaderFields.BLOCK
        || (this == BDF) != text.matches("(?is)(\u00ff|.?BIOSEMI|.{192}(24BIT|BDF\\+)).*")) {
      return false;
    }
    String bytes = text.substring(184, 192).trim();
    String signals = text.substring(252).trim();
    return signals.matches("\\d+")
        && bytes.equals(Integer.toString(HeaderFields.BLOCK * (Integer.parseInt(signals) + 1)));
  }

  /** Whether a file is an EDF+ or BDF+ with annotations and no signal, such as a hypnogram. */
  public static boolean holdsOnlyAnnotations(DataFile file) {
    return of(file)
        .filter(
            format ->
                EdfLayout.of(file, format.type).signals().stream().allMatch(EdfLayout::annotations))
        .isPresent();
  }

  /** A file's annotations, whether or not it has signals; empty if it is of another format. */
  public static Optional<List<Header.Event>> annotations(DataFile file) {
    return of(file).map(format -> new EdfAnnotations(EdfLayout.of(file, format.type)).events());
  }

  private static Optional<Edf> of(DataFile file) {
    byte[] head = file.head(HeaderFields.BLOCK);
    return Stream.of(BDF, EDF).filter(format -> format.recognises(head)).findFirst();
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    EdfLayout layout = EdfLayout.of(file, type);
    EdfAnnotations annotations = new EdfAnnotations(layout);

    List<SignalLayout> signals =
        layout.signals().stream()
            .filter(s -> !EdfLayout.annotations(s) && s.samples() > 0)
            .toList();
    if (signals.isEmpty()) {
      throw new BadInput(
          "Cannot read %s as a recording: it holds annotations and no signal. Name it in event-files."
              .formatted(file.name()));
    }
    List<Header.Channel> channels =
        signals.stream()
            .map(s -> new Header.Channel(s.label(), s.unit(), s.samples() / layout.duration()))
            .toList();
    return new LazyRecording(
        new Header(
            file.name(), channels, annotations.segments(), annotations.events(), layout.warnings()),
        List.of(file.name()),
        chosen -> layout.records().read(Arrays.stream(chosen).mapToObj(signals::get).toList()));
  }
}
