package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.arrays.SignalArray.Axis;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/** EEGLAB's .set (Delorme and Makeig 2004): a MAT file with the EEG struct, or with its fields. */
public final class Eeglab implements RecordingFormat {
  private static final Pattern NOT_EEG =
      Pattern.compile("(?i)[hv]?EOG.*|E[CKM]G|GSR|MISC|RESP|STIM|TRIG");

  @Override
  public String name() {
    return "EEGLAB";
  }

  @Override
  public boolean recognises(byte[] head) {
    return ArrayFile.isMat(head);
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    ArrayFile set = new ArrayFile(file);
    return set.with(root -> open(file, set, struct(root)));
  }

  private static Variable struct(Variable root) {
    Variable eeg = root.find("EEG").or(() -> root.find("ALLEEG")).orElse(root);
    if (!eeg.names().containsAll(List.of("data", "srate"))) {
      throw eeg.unlike("one EEGLAB data set with data and srate");
    }
    return eeg;
  }

  private static Recording open(DataFile file, ArrayFile set, Variable eeg) {
    double rate = eeg.field("srate").rate();
    Variable data = eeg.field("data");
    Optional<DataFile> apart =
        data.numeric() ? Optional.empty() : Optional.of(companion(file, data.text()));
    ArrayFile holder = apart.map(ArrayFile::new).orElse(set);
    SignalArray signal =
        apart
            .map(fdt -> floats(holder, fdt, eeg))
            .orElseGet(() -> data.signal(Axis.CHANNELS, Axis.SAMPLES, Axis.TRIALS));
    List<Header.Channel> channels = channels(eeg, signal.channels(), rate);
    EeglabEvents events = new EeglabEvents(file, eeg, signal, rate);
    return holder.recording(
        signal.trials() > 1 ? events.epoched(channels) : events.continuous(channels),
        Stream.concat(Stream.of(file), apart.stream()).map(DataFile::name).toList(),
        signal::read);
  }

  /**
   * Finds the data file, first by the .set file's own name: users rename both files, which leaves
   * the old name inside the .set.
   */
  private static DataFile companion(DataFile file, String named) {
    String own = file.stem() + ".fdt";
    return file.sibling(own)
        .or(() -> file.sibling(named))
        .orElseThrow(
            () ->
                new BadInput(
                    "Cannot read %s: its signal is in %s, which is not there. Put it beside it."
                        .formatted(file.name(), named.isEmpty() ? own : named)));
  }

  private static SignalArray floats(ArrayFile holder, DataFile file, Variable eeg) {
    int channels = (int) eeg.field("nbchan").number();
    int samples = (int) eeg.field("pnts").number();
    int trials = eeg.find("trials").map(count -> (int) count.number()).orElse(1);
    // The older .dat holds one channel after another.
    return file.base().toLowerCase(Locale.ROOT).endsWith(".dat")
        ? holder.floats(samples, trials, channels).signal(Axis.SAMPLES, Axis.TRIALS, Axis.CHANNELS)
        : holder.floats(channels, samples, trials).signal(Axis.CHANNELS, Axis.SAMPLES, Axis.TRIALS);
  }

  private static List<Header.Channel> channels(Variable eeg, int count, double rate) {
    List<Variable> places = eeg.find("chanlocs").map(Variable::elements).orElse(List.of());
    if (!places.isEmpty() && places.size() != count) {
      throw eeg.misfit("names %s channels, but has data of %s".formatted(places.size(), count));
    }
    List<Header.Channel> channels = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      Optional<Variable> place = places.isEmpty() ? Optional.empty() : Optional.of(places.get(c));
      String name = place.flatMap(p -> p.find("labels")).map(Variable::text).orElse("E" + (c + 1));
      String type = place.flatMap(p -> p.find("type")).map(Variable::text).orElse("");
      Header.Role role =
          NOT_EEG.matcher(type).matches() ? Header.Role.OTHER : ChannelRoles.of(name, "uV");
      channels.add(new Header.Channel(name, "uV", rate, role));
    }
    return channels;
  }
}
