package org.eegsweep.datasets.formats.fif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The channels of a FIF file.
 *
 * @param calibrations for each channel, from a stored epoch's value to µV, or to its own unit if
 *     that is no voltage
 * @param ranges the further factor that continuous data has
 */
record FifInfo(
    double rate,
    List<Header.Channel> channels,
    double[] calibrations,
    double[] ranges,
    List<String> warnings) {
  private static final int CHANNEL_BYTES = 96;
  private static final int VOLT = 107;
  private static final int STIM = 3;

  /** EEG, stereo-EEG, deep brain electrodes and ECoG. */
  private static final Set<Integer> ELECTRODES = Set.of(2, 802, 803, 902);

  static FifInfo of(FifTags tags) {
    DataFile file = tags.file();
    double rate =
        ReadLimits.rate(file, tags.number(tags.find(FifTags.INFO_BLOCK, FifTags.RATE), "rate"));
    List<byte[]> records =
        tags.all(FifTags.INFO_BLOCK, FifTags.CHANNEL).map(FifTags.Tag::bytes).toList();
    ReadLimits.check(file, records.size(), ReadLimits.CHANNELS, "channels");
    if (records.isEmpty() || records.stream().anyMatch(record -> record.length < CHANNEL_BYTES)) {
      throw file.damaged("it does not describe its channels");
    }
    List<String> longNames =
        tags.all(FifTags.CHANNEL_BLOCK, FifTags.LONG_NAME).map(FifTags.Tag::text).toList();
    Set<String> bad =
        tags.all(FifTags.BAD_CHANNELS_BLOCK, FifTags.NAMES)
            .flatMap(tag -> tag.names().stream())
            .collect(Collectors.toSet());
    FifInfo info =
        new FifInfo(
            rate,
            new ArrayList<>(),
            new double[records.size()],
            new double[records.size()],
            new ArrayList<>());
    for (int c = 0; c < records.size(); c++) {
      // A record has the kind at byte 8, then the range and the calibration; the unit at 72, and
      // the name at 80.
      ByteBuffer record = ByteBuffer.wrap(records.get(c));
      String brief =
          TextDecoder.decode(Arrays.copyOfRange(records.get(c), 80, CHANNEL_BYTES))
              .replaceFirst("(?s)\0.*", "");
      String name = longNames.size() == records.size() ? longNames.get(c) : brief;
      int kind = record.getInt(8);
      boolean volts = record.getInt(72) == VOLT && kind != STIM;
      Header.Role role =
          kind == STIM
              ? Header.Role.TRIGGER
              : ELECTRODES.contains(kind) ? Header.Role.EEG : Header.Role.OTHER;
      if (role == Header.Role.EEG && (bad.contains(name) || bad.contains(brief))) {
        info.warnings.add("Channel %s is marked as bad in %s.".formatted(name, file.name()));
        role = Header.Role.OTHER;
      }
      info.channels.add(new Header.Channel(name, volts ? "V" : "", rate, role));
      info.ranges[c] = record.getFloat(12);
      info.calibrations[c] = record.getFloat(16) * (volts ? 1e6 : 1);
    }
    if (tags.all(FifTags.PROJECTOR_BLOCK, FifTags.PROJECTOR_ACTIVE)
        .anyMatch(tag -> Arrays.equals(tag.bytes(), new byte[Integer.BYTES]))) {
      info.warnings.add(
          "%s has projectors that were not applied, and they are not applied here."
              .formatted(file.name()));
    }
    return info;
  }

  /** A stored value in its channel's unit. An infinite one becomes NaN, which marks a gap. */
  static float scaled(double stored, double gain) {
    float value = (float) (stored * gain);
    return Float.isInfinite(value) ? Float.NaN : value;
  }
}
