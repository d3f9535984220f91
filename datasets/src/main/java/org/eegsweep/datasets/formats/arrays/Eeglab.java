package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;

/** EEGLAB's .set (Delorme and Makeig 2004): a MAT file with the EEG struct, or with its fields. */
final class Eeglab {
  private Eeglab() {}

  static boolean isDataSet(Variable root) {
    return eeg(root).names().containsAll(List.of("data", "srate", "nbchan"));
  }

  static Recording open(DataFile file) {
    ArrayFile set = new ArrayFile(file);
    return set.with(root -> open(file, set, struct(root)));
  }

  private static Variable eeg(Variable root) {
    return root.find("EEG").or(() -> root.find("ALLEEG")).orElse(root);
  }

  private static Variable struct(Variable root) {
    Variable eeg = eeg(root);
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
    List<String> warnings = new ArrayList<>();
    SignalArray signal =
        apart
            .map(fdt -> floats(holder, fdt, eeg, warnings))
            .orElseGet(() -> data.signal(Axis.CHANNELS, Axis.SAMPLES, Axis.TRIALS));
    List<Header.Channel> channels = channels(eeg, signal.channels(), rate);
    BiFunction<Variable, String, Header> header =
        (struct, field) -> new EeglabEvents(file, struct, signal, rate, field).header(channels);
    Map<String, Supplier<List<Header.Event>>> fields = new LinkedHashMap<>();
    for (String field : EeglabEvents.fields(eeg)) {
      fields.put(field, () -> set.with(root -> header.apply(struct(root), field).events()));
    }
    return holder
        .recording(
            header.apply(eeg, EeglabEvents.TYPE).plusWarnings(warnings),
            Stream.concat(Stream.of(file), apart.stream()).map(DataFile::name).toList(),
            signal::read)
        .withFields(fields);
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

  private static SignalArray floats(
      ArrayFile holder, DataFile file, Variable eeg, List<String> warnings) {
    int channels = (int) eeg.field("nbchan").number();
    int samples = (int) eeg.field("pnts").number();
    int trials = eeg.find("trials").map(count -> (int) count.number()).orElse(1);
    // The older .dat holds one channel after another.
    if (file.base().toLowerCase(Locale.ROOT).endsWith(".dat")) {
      return holder
          .floats(0, samples, trials, channels)
          .signal(Axis.SAMPLES, Axis.TRIALS, Axis.CHANNELS);
    }
    long record = (long) Float.BYTES * channels * (trials > 1 ? samples : 1);
    int claimed = trials > 1 ? trials : samples;
    long held = record > 0 ? file.size() / record : 0;
    if (held == 0 || held >= claimed) {
      return holder
          .floats(0, channels, samples, trials)
          .signal(Axis.CHANNELS, Axis.SAMPLES, Axis.TRIALS);
    }
    warnings.add(
        file.cutShort(
            "%s of its %s %s".formatted(held, claimed, trials > 1 ? "epochs" : "samples")));
    return holder
        .floats(
            file.size() % record,
            channels,
            trials > 1 ? samples : (int) held,
            trials > 1 ? (int) held : 1)
        .signal(Axis.CHANNELS, Axis.SAMPLES, Axis.TRIALS);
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
      String type = place.flatMap(p -> p.find("type")).flatMap(Variable::plainText).orElse("");
      channels.add(new Header.Channel(name, "uV", rate, ChannelRoles.ofType(type)));
    }
    return channels;
  }
}
