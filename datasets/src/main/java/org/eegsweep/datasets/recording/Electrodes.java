package org.eegsweep.datasets.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;

/** Matches electrodes by name, so that {@code Fc5.} and {@code EEG FC5-Ref} are both FC5. */
public final class Electrodes {
  private static final Pattern PADDING = Pattern.compile("(?i)^EEG[ _-]+|-REF$|[. ]+$");

  private Electrodes() {}

  public static String key(String label) {
    return bare(label).toUpperCase(Locale.ROOT);
  }

  static String bare(String label) {
    return PADDING.matcher(label.strip()).replaceAll("");
  }

  /**
   * A unique name for each channel. The second channel with the same name becomes {@code NAME#2}.
   */
  public static List<String> names(Header header) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (Header.Channel channel : header.channels()) {
      int count = seen.merge(key(channel.name()), 1, Integer::sum);
      names.add(bare(channel.name()) + (count > 1 ? "#" + count : ""));
    }
    return names;
  }

  /** The names of the EEG channels that have the most common sampling rate. */
  public static List<String> usual(Header header) {
    List<Header.Channel> channels = header.channels();
    double rate =
        channels.stream()
            .filter(channel -> channel.role() == Header.Role.EEG)
            .collect(Collectors.groupingBy(Header.Channel::rate, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.<Double, Long>comparingByValue().thenComparing(Map.Entry::getKey))
            .map(Map.Entry::getKey)
            .orElse(0.0);
    List<String> names = names(header);
    return IntStream.range(0, channels.size())
        .filter(i -> channels.get(i).role() == Header.Role.EEG && channels.get(i).rate() == rate)
        .mapToObj(names::get)
        .toList();
  }

  /** The wanted electrodes that the header lacks. */
  public static List<String> missing(List<String> wanted, Header header) {
    Set<String> keys = names(header).stream().map(Electrodes::key).collect(Collectors.toSet());
    return wanted.stream().filter(name -> !keys.contains(key(name))).toList();
  }

  /** The index of each wanted electrode among the header's channels. */
  public static int[] find(List<String> wanted, Header header) {
    List<String> names = names(header);
    List<String> keys = names.stream().map(Electrodes::key).toList();
    int[] found = wanted.stream().mapToInt(name -> keys.indexOf(key(name))).toArray();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < found.length; i++) {
      if (found[i] < 0) {
        throw new BadInput(
                "Cannot find electrode %s in %s. Set electrodes to some of: %s."
                    .formatted(wanted.get(i), header.name(), Labels.list(names)))
            .about("electrodes");
      }
      if (!seen.add(found[i])) {
        throw new BadInput("Cannot use an electrode twice: " + wanted.get(i) + ". Remove one.")
            .about("electrodes");
      }
    }
    return found;
  }
}
