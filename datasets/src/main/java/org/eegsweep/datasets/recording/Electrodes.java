package org.eegsweep.datasets.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.jspecify.annotations.Nullable;

/**
 * Matches electrodes by name, so that {@code Fc5.} and {@code EEG FC5-Ref} are both FC5, and {@code
 * T3-A1} is T7.
 */
public final class Electrodes {
  private static final Pattern PADDING = Pattern.compile("(?i)^EEG[ _-]+|-REF$|[. ]+$");
  private static final Pattern PREFIX = Pattern.compile("^(EEG[.:] ?|RAW_)");

  /**
   * A reference at the ears or the average. A scalp electrode in its place makes a bipolar pair,
   * which is a channel of its own.
   */
  private static final Pattern REFERENCED =
      Pattern.compile(
          "(.+?) ?[-:_/ ] ?(REF\\d?|LE|LM|AR|CAR|AVE?|AVG|AVERAGE|[AM][12]([+/]?[AM]?[12])?)");

  private static final Pattern OLD_NAME = Pattern.compile("(?<![A-Z\\d])T[3-6](?![A-Z\\d])");
  private static final Map<String, String> NEW_NAMES =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");

  private Electrodes() {}

  /** A name without its case and padding. Cell ids contain it. */
  public static String key(String label) {
    return bare(label).toUpperCase(Locale.ROOT);
  }

  /** The place on the head that a name stands for: its new 10-20 name, without the reference. */
  public static String site(String label) {
    String name = PREFIX.matcher(key(label)).replaceFirst("");
    Matcher referenced = REFERENCED.matcher(name);
    return OLD_NAME
        .matcher(referenced.matches() ? referenced.group(1) : name)
        .replaceAll(old -> NEW_NAMES.get(old.group()));
  }

  /** The reference that a name states; empty if it states none, or only "Ref". */
  public static String reference(String label) {
    Matcher referenced = REFERENCED.matcher(PREFIX.matcher(key(label)).replaceFirst(""));
    return referenced.matches() && !referenced.group(2).equals("REF") ? referenced.group(2) : "";
  }

  /** The value that a map, keyed by {@link #key}, has for a channel under any of its names. */
  public static <T> @Nullable T lookUp(Map<String, T> values, String channel) {
    T exact = values.get(key(channel));
    if (exact != null) {
      return exact;
    }
    String site = site(channel);
    List<String> alike = values.keySet().stream().filter(key -> site(key).equals(site)).toList();
    return alike.size() == 1 ? values.get(alike.get(0)) : null;
  }

  /** Finds a name as it is written, or else by the one channel at its site. */
  private static final class Index {
    private final Map<String, Integer> byKey = new HashMap<>();
    private final Map<String, Integer> bySite = new HashMap<>();

    Index(Header header) {
      List<String> names = names(header);
      for (int i = 0; i < names.size(); i++) {
        byKey.putIfAbsent(key(names.get(i)), i);
        bySite.merge(site(names.get(i)), i, (one, other) -> -1);
      }
      for (int i = 0; i < names.size(); i++) {
        byKey.putIfAbsent(key(header.channels().get(i).alias()), i);
      }
    }

    int of(String name) {
      Integer exact = byKey.get(key(name));
      return exact != null ? exact : bySite.getOrDefault(site(name), -1);
    }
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
    Index index = new Index(header);
    return wanted.stream().filter(name -> index.of(name) < 0).toList();
  }

  /** The index of each wanted electrode among the header's channels. */
  public static int[] find(List<String> wanted, Header header) {
    int[] found = wanted.stream().mapToInt(new Index(header)::of).toArray();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < found.length; i++) {
      if (found[i] < 0) {
        throw new BadInput(
                "Cannot find electrode %s in %s. Set electrodes to some of: %s."
                    .formatted(wanted.get(i), header.name(), Labels.list(names(header))))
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
