package org.eegsweep.datasets.sets;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final List<String> PARTS = List.of("subject", "session", "run");

  private final Set<String> named = new HashSet<>();
  private final Pattern regex;

  PathPattern(String written) {
    String text = Labels.of(written).replace('\\', '/').replaceFirst("^\\./", "");
    StringBuilder built = new StringBuilder();
    Matcher token = TOKEN.matcher(text);
    int end = 0;
    for (int count = 1; token.find(); count++) {
      if (count > MAX_WILD) {
        throw new BadInput("Cannot match a pattern with more than 8 open parts. Use fewer.")
            .about("pattern");
      }
      built.append(Pattern.quote(text.substring(end, token.start())));
      built.append(token.group(1) == null ? "[^/]*" : group(token.group(1)));
      end = token.end();
    }
    built.append(Pattern.quote(text.substring(end)));
    regex = Pattern.compile(built.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  boolean namesRun() {
    return named.contains("run");
  }

  Optional<RecordingId> place(String path) {
    Matcher match = regex.matcher(path);
    if (!match.matches()) {
      return Optional.empty();
    }
    List<String> parts =
        PARTS.stream()
            .map(part -> named.contains(part) ? match.group(part) : RecordingId.ONLY)
            .toList();
    return Optional.of(new RecordingId(parts.get(0), parts.get(1), parts.get(2)));
  }

  private String group(String part) {
    if (!PARTS.contains(part)) {
      throw new BadInput("Unknown part {" + part + "} in pattern. " + Spelling.hint(part, PARTS))
          .about("pattern");
    }
    return named.add(part) ? "(?<" + part + ">[^/]+?)" : "\\k<" + part + ">";
  }
}
