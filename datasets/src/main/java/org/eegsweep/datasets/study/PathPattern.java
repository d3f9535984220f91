package org.eegsweep.datasets.study;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;

/**
 * A pattern such as {@code {subject}/run{run}.edf}. Case is ignored, and * matches any part of a
 * name.
 */
final class PathPattern {
  private static final int MAX_WILD = 8;
  private static final Pattern TOKEN = Pattern.compile("\\{([^{}]*)}|\\*+");
  private static final List<String> PARTS = List.of("subject", "session", "run", "class");
  private static final String CLASS = "class";

  private final Set<String> named = new HashSet<>();
  private final Pattern regex;
  private final String setting;
  private final int depth;
  private final boolean starred;

  PathPattern(String written) {
    this(written, "pattern");
  }

  /** {@code setting} is where the pattern stands in the spec, for messages. */
  PathPattern(String written, String setting) {
    this.setting = setting;
    String text = Labels.of(written).replace('\\', '/').replaceFirst("^\\./", "");
    depth = text.split("/", -1).length;
    starred = text.substring(text.lastIndexOf('/') + 1).contains("*");
    StringBuilder built = new StringBuilder();
    Matcher token = TOKEN.matcher(text);
    int end = 0;
    for (int count = 1; token.find(); count++) {
      if (count > MAX_WILD) {
        throw new BadInput("Cannot match a pattern with more than 8 open parts. Use fewer.")
            .about(setting);
      }
      built.append(Pattern.quote(text.substring(end, token.start())));
      built.append(token.group(1) == null ? "[^/]*" : group(token.group(1)));
      end = token.end();
    }
    built.append(Pattern.quote(text.substring(end)));
    regex = Pattern.compile(built.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  boolean names(RecordingId.Part part) {
    return named.contains(part.text());
  }

  /** Whether the pattern is open in the name of its file, but names no part. */
  boolean tiesByNameAlone() {
    return named.isEmpty() && starred;
  }

  boolean namesClass() {
    return named.contains(CLASS);
  }

  Optional<RecordingId> place(String path) {
    return parts(path)
        .map(
            parts ->
                new RecordingId(
                    parts.getOrDefault("subject", RecordingId.ONLY),
                    parts.getOrDefault("session", RecordingId.ONLY),
                    parts.getOrDefault("run", RecordingId.ONLY)));
  }

  /** The class that a file's whole path gives. */
  Optional<String> classOf(String file) {
    return partsOfEnd(file).map(parts -> parts.get(CLASS));
  }

  /**
   * What the open parts stand for at the end of a whole path, by their names; empty if it does not
   * match.
   */
  Optional<Map<String, String>> partsOfEnd(String file) {
    List<String> names = List.of(Labels.of(file).split("/", -1));
    return parts(String.join("/", names.subList(Math.max(0, names.size() - depth), names.size())));
  }

  /**
   * The folder from which the pattern would reach a file with this whole path, with its last slash.
   */
  String rootOf(String file) {
    int end = file.length();
    for (int level = 0; level < depth; level++) {
      end = file.lastIndexOf('/', end - 1);
    }
    return file.substring(0, end + 1);
  }

  private Optional<Map<String, String>> parts(String path) {
    Matcher match = regex.matcher(path);
    return match.matches()
        ? Optional.of(
            named.stream()
                .collect(Collectors.toMap(part -> part, part -> Labels.of(match.group(part)))))
        : Optional.empty();
  }

  private String group(String part) {
    if (!PARTS.contains(part)) {
      throw new BadInput(
              "Unknown part {" + part + "} in " + setting + ". " + Spelling.hint(part, PARTS))
          .about(setting);
    }
    return named.add(part) ? "(?<" + part + ">[^/]+?)" : "\\k<" + part + ">";
  }
}
