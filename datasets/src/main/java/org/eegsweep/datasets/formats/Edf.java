package org.eegsweep.datasets.formats;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** The European Data Format (Kemp et al. 1992), and EDF+ (Kemp and Olivan 2003). */
final class Edf implements Format {
  @Override
  public String name() {
    return "EDF";
  }

  @Override
  public boolean recognises(byte[] head) {
    return head.length >= 8
        && new String(head, 0, 8, StandardCharsets.ISO_8859_1).trim().equals("0");
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    EdfLayout layout = EdfLayout.of(file);
    EdfAnnotations annotations = new EdfAnnotations(layout);
    List<EdfLayout.Signal> signals =
        layout.signals().stream().filter(s -> !s.annotations() && s.samples() > 0).toList();
    List<Header.Channel> channels =
        signals.stream()
            .map(s -> new Header.Channel(s.label(), s.unit(), s.samples() / layout.duration()))
            .toList();
    return new Opened(
        new Header(
            file.name(), channels, annotations.segments(), annotations.events(), layout.warnings()),
        layout,
        signals);
  }

  private record Opened(Header header, EdfLayout layout, List<EdfLayout.Signal> signals)
      implements Recording {
    @Override
    public List<String> files() {
      return List.of(layout.file().name());
    }

    @Override
    public float[][] read(int[] channels) {
      List<EdfLayout.Signal> chosen = Arrays.stream(channels).mapToObj(signals::get).toList();
      float[][] values = new float[channels.length][];
      Arrays.setAll(values, c -> new float[chosen.get(c).samples() * layout.records()]);
      layout.scan(
          chosen,
          (record, c, bytes, at) -> {
            EdfLayout.Signal signal = chosen.get(c);
            float[] out = values[c];
            int first = record * signal.samples();
            for (int i = 0; i < signal.samples(); i++) {
              int digital = (bytes[at + 2 * i] & 0xFF) | (bytes[at + 2 * i + 1] << 8);
              out[first + i] = (float) (digital * signal.gain() + signal.shift());
            }
          });
      return values;
    }
  }
}
