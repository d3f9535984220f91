package org.eegsweep.datasets.formats.brainvision;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.datasets.formats.text.DecimalMark;
import org.eegsweep.datasets.formats.text.FieldSplitter;
import org.eegsweep.datasets.formats.text.LineReader;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/** An ASCII BrainVision data file: one line for each sample or, if vectorized, for each channel. */
final class AsciiSamples {
  private interface Visitor {
    void visit(int channel, int sample, double value);
  }

  private final IniFile header;
  private final DataFile data;
  private final double[] gains;
  private boolean cutShort;

  AsciiSamples(IniFile header, DataFile data, double[] gains) {
    this.header = header;
    this.data = data;
    this.gains = gains.clone();
  }

  SampleFile open(List<String> warnings) {
    int count = scan((channel, sample, value) -> {});
    if (cutShort) {
      warnings.add(data.cutShort("its whole lines"));
    }
    return new SampleFile(count, chosen -> read(chosen, count));
  }

  private float[][] read(int[] chosen, int count) {
    float[][] all = new float[gains.length][0];
    Arrays.stream(chosen).forEach(c -> all[c] = new float[count]);
    scan(
        (channel, sample, value) -> {
          if (sample < all[channel].length) {
            float scaled = (float) (value * gains[channel]);
            all[channel][sample] = Float.isInfinite(scaled) ? Float.NaN : scaled;
          }
        });
    return Arrays.stream(chosen).mapToObj(c -> all[c]).toArray(float[][]::new);
  }

  /** Visits every value, and returns the number of samples in a channel. */
  private int scan(Visitor visitor) {
    boolean vectorized = SampleFile.vectorized(header);
    boolean commas = header.says("ASCII", "DecimalSymbol", ",");
    int skipLines = header.count("ASCII", "SkipLines");
    int skipColumns = header.count("ASCII", "SkipColumns");
    int[] rows = {0};
    int[] width = {vectorized ? -1 : gains.length};
    LineReader.scan(
        data,
        line -> {
          if (line.number() <= skipLines || line.text().isBlank()) {
            return true;
          }
          String text = commas ? line.text() : line.text().replace(',', ' ');
          List<String> cells = FieldSplitter.split(text.replace(';', ' '), ' ');
          int values = Math.max(0, cells.size() - skipColumns);
          width[0] = width[0] < 0 ? values : width[0];
          if (values < width[0] && !vectorized && !line.ended()) {
            cutShort = true;
            return false;
          }
          if (values != width[0] || (vectorized && rows[0] == gains.length)) {
            throw data.damaged(
                "line %s does not fit the header or the lines above".formatted(line.number()));
          }
          for (int i = 0; i < values; i++) {
            double value = DecimalMark.EITHER.parse(cells.get(skipColumns + i));
            if (value == DecimalMark.NONE) {
              throw data.damaged(
                  "value %s of line %s is no number".formatted(i + 1, line.number()));
            }
            visitor.visit(vectorized ? rows[0] : i, vectorized ? i : rows[0], value);
          }
          ReadLimits.check(data, ++rows[0], ReadLimits.SAMPLES, "samples in a channel");
          return true;
        });
    if (vectorized && rows[0] < gains.length) {
      throw data.damaged("it is cut off after %s of %s channels".formatted(rows[0], gains.length));
    }
    return vectorized ? width[0] : rows[0];
  }
}
