package org.eegsweep.jobs.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.formats.RecordingSummary;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Shows what is in a recording.")
final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A recording, in any format that is read.")
  String file = "";

  @Option(names = "--json", description = "Writes JSON, with every event.")
  boolean json;

  @Mixin TableOptions table = new TableOptions();

  private final Terminal terminal;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    RecordingSummary summary =
        TableOptions.asFlags(
            () ->
                RecordingSummary.of(
                    Formats.open(
                        DataFile.of(TableOptions.whole(file), new Configuration()), table.read())));
    summary.header().warnings().forEach(terminal::note);
    for (Header.Channel channel : summary.header().channels()) {
      if (channel.role() == Header.Role.EEG && Units.microvolts(channel.unit()).isEmpty()) {
        terminal.note(
            "Channel %s has the unknown unit \"%s\"; its values are shown as stored."
                .formatted(channel.name(), channel.unit()));
      }
    }
    if (json) {
      terminal.result(json(summary).toPrettyString());
    } else {
      show(summary);
    }
    return 0;
  }

  private static ObjectNode json(RecordingSummary summary) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("rate", summary.rate()).put("samples", summary.samples());
    ArrayNode channels = root.putArray("channels");
    for (RecordingSummary.Channel channel : summary.channels()) {
      channels
          .addObject()
          .put("name", channel.about().name())
          .put("mean", orNull(channel.mean()))
          .put("std", orNull(channel.std()));
    }
    ArrayNode events = root.putArray("events");
    for (Header.Event event : summary.header().events()) {
      events.addObject().put("onset", event.onset()).put("label", event.label());
    }
    return root;
  }

  /** JSON has no NaN. */
  private static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private void show(RecordingSummary summary) {
    Header header = summary.header();
    terminal.result(
        "Rate: %s Hz. Samples: %s. Channels: %s. Events: %s. Segments: %s.\n"
            .formatted(
                number(summary.rate()),
                summary.samples(),
                summary.channels().size(),
                header.events().size(),
                header.segments().size()));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("channel", "kind", "Hz", "unit in file", "mean µV", "std µV", "missing"));
    for (RecordingSummary.Channel channel : summary.channels()) {
      rows.add(
          List.of(
              printable(channel.about().name()),
              channel.about().role().name().toLowerCase(Locale.ROOT),
              number(channel.about().rate()),
              printable(channel.about().unit()),
              number(channel.mean()),
              number(channel.std()),
              Integer.toString(channel.missing())));
    }
    terminal.columns(rows);
    Map<String, List<Double>> onsets = new TreeMap<>(Labels.ORDER);
    header
        .events()
        .forEach(e -> onsets.computeIfAbsent(e.label(), k -> new ArrayList<>()).add(e.onset()));
    if (!onsets.isEmpty()) {
      List<List<String>> kinds = new ArrayList<>(List.of(List.of("event", "count", "first, in s")));
      onsets.forEach(
          (label, at) ->
              kinds.add(List.of(printable(label), Integer.toString(at.size()), number(at.get(0)))));
      terminal.result("");
      terminal.columns(kinds);
    }
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", value).replaceFirst("\\.?0+$", "");
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
