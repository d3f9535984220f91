package org.eegsweep.datasets.formats.brainvision;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.text.DecimalMark;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;
import org.eegsweep.datasets.recording.Units;

/** Brain Products' format: a header (.vhdr), which names a data file and a marker file (.vmrk). */
public final class BrainVision implements RecordingFormat {
  /** The label of the marker at which a recording resumes after a pause. */
  public static final String NEW_SEGMENT = "New Segment";

  @Override
  public String name() {
    return "BrainVision (.vhdr)";
  }

  @Override
  public boolean recognises(byte[] head) {
    return IniFile.is("Header", head);
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    IniFile header = IniFile.of(file);
    if (!header.text("Common", "DataType", "TIMEDOMAIN").equalsIgnoreCase("TIMEDOMAIN")) {
      throw file.damaged(
          "it holds no signal in time, but " + header.text("Common", "DataType", ""));
    }
    int count = header.count("Common", "NumberOfChannels");
    if (count < 1 || count > ReadLimits.CHANNELS) {
      throw file.damaged("the number of channels cannot be " + count);
    }
    double rate = rate(header);
    List<Header.Channel> channels = new ArrayList<>();
    double[] gains = new double[count];
    for (int c = 0; c < count; c++) {
      List<String> fields = IniFile.fields(header.text("Channel", "Ch" + (c + 1), ""));
      String name = fields.get(0);
      if (name.isEmpty()) {
        throw file.damaged("it does not name channel %s of %s".formatted(c + 1, count));
      }
      // The format says that a blank unit is µV.
      String unit = fields.get(3).isEmpty() ? "µV" : fields.get(3);
      boolean unused =
          ChannelRoles.of(name, unit) != Header.Role.EEG
              && !Double.isFinite(DecimalMark.EITHER.parse(fields.get(2)));
      double step =
          fields.get(2).isEmpty() || unused
              ? 1
              : header.number(fields.get(2), "resolution of " + name);
      gains[c] = step * Units.microvolts(unit).orElse(1);
      channels.add(new Header.Channel(name, unit, rate));
    }
    List<String> warnings = new ArrayList<>();
    DataFile data = companion(header, "DataFile", List.of("eeg", "dat", "seg"), warnings);
    SampleFile samples = SampleFile.of(header, data, gains, warnings);
    List<String> files = new ArrayList<>(List.of(file.name(), data.name()));
    MarkerFile markers = new MarkerFile(rate, samples.count());
    if (!header.text("Common", "MarkerFile", "").isEmpty()) {
      DataFile marks = companion(header, "MarkerFile", List.of("vmrk"), warnings);
      markers.read(marks, warnings);
      files.add(marks.name());
    }
    return new LazyRecording(
        new Header(file.name(), channels, markers.segments(), markers.events(), warnings),
        files,
        samples.reader(),
        Map.of("type", markers::byType));
  }

  private static double rate(IniFile header) {
    double rate =
        1e6 / header.number(header.text("Common", "SamplingInterval", ""), "SamplingInterval");
    // The interval is in µs, and is rounded where the rate does not divide a million.
    double whole = Math.rint(rate);
    return ReadLimits.rate(header.file(), Math.abs(rate - whole) < 5e-6 * rate ? whole : rate);
  }

  /**
   * Finds the data or marker file: the one that the header names or, if the files were renamed, the
   * one with the header's own base name.
   */
  private static DataFile companion(
      IniFile header, String key, List<String> extensions, List<String> warnings) {
    DataFile file = header.file();
    String written = header.text("Common", key, "").replace("$b", file.stem());
    Optional<DataFile> named = file.sibling(written);
    Optional<DataFile> alike =
        Stream.concat(
                Stream.of(written.substring(written.lastIndexOf('.') + 1)), extensions.stream())
            .flatMap(extension -> file.sibling(file.stem() + "." + extension).stream())
            .findFirst();
    if (named.isPresent() && alike.isPresent() && !named.get().name().equals(alike.get().name())) {
      warnings.add(
          "%s names %s, which is read in place of %s."
              .formatted(file.name(), written, alike.get().base()));
    }
    return named
        .or(() -> alike)
        .orElseThrow(
            () ->
                new BadInput(
                    "Cannot find the %s of %s: %s. Put it in the same folder."
                        .formatted(key, file.name(), written)));
  }
}
