package org.eegsweep.datasets.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Infers a path {@code pattern} for a set of files, from the parts in which their paths differ. */
final class PatternGuess {
  private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d+|.", Pattern.DOTALL);
  private static final int MOST_CLASSES = 6;
  private static final Map<String, String> HINTS =
      Map.of(
          "subject", "s|sub|subj|subject|p|participant|patient|user|vp",
          "session", "ses|sess|session|day|visit",
          "run", "r|run|block|rec|trial");

  /** An aligned part of the paths: its text in each path, and whether it is in the file name. */
  private record Column(List<String> texts, boolean last) {
    boolean varies() {
      return Set.copyOf(texts).size() > 1;
    }
  }

  private PatternGuess() {}

  /**
   * Infers a pattern that gives each path a distinct recording id. The paths must be relative, and
   * have the same depth and extension.
   */
  static String of(List<String> paths) {
    String fine = name(columns(paths));
    PathPattern pattern = new PathPattern(fine);
    if (paths.stream().flatMap(path -> pattern.place(path).stream()).distinct().count()
        == paths.size()) {
      return fine;
    }
    int folders = paths.get(0).split("/", -1).length - 1;
    return Stream.concat(Stream.of("{subject}/", "{session}/"), Stream.generate(() -> "*/"))
            .limit(folders)
            .collect(Collectors.joining())
        + "{run}"
        + paths.get(0).substring(RecordingFiles.stem(paths.get(0)).length());
  }

  /**
   * Patterns in which a folder, or else the start or the end of the file's name, is the class: it
   * takes a few values that are words, each in several files.
   */
  static List<String> withClass(List<String> paths) {
    if (paths.isEmpty()) {
      return List.of();
    }
    int folders = paths.get(0).split("/", -1).length - 1;
    String extension = paths.get(0).substring(RecordingFiles.stem(paths.get(0)).length());
    List<String> layouts =
        switch (folders) {
          case 0 ->
              List.of(
                  "{class}_{subject}",
                  "{class}-{subject}",
                  "{subject}_{class}",
                  "{subject}-{class}");
          case 1 -> List.of("{class}/{subject}", "{subject}/{class}", "{subject}/*_{class}");
          case 2 ->
              List.of(
                  "{class}/{subject}/{run}",
                  "{subject}/{class}/{run}",
                  "{subject}/{session}/{class}");
          default -> List.of();
        };
    return layouts.stream()
        .map(layout -> layout + extension)
        .filter(
            layout -> {
              PathPattern pattern = new PathPattern(layout);
              Map<String, Long> counts =
                  paths.stream()
                      .collect(
                          Collectors.groupingBy(
                              path -> pattern.classOf(path).orElse("0"), Collectors.counting()));
              return counts.size() <= MOST_CLASSES
                  && counts.entrySet().stream()
                      .allMatch(each -> each.getValue() > 1 && !each.getKey().matches(".*\\d.*"));
            })
        .toList();
  }

  private static List<Column> columns(List<String> paths) {
    List<Column> columns = new ArrayList<>();
    int depth = paths.get(0).split("/", -1).length;
    for (int level = 0; level < depth; level++) {
      int at = level;
      columns.addAll(
          split(
              paths.stream()
                  .map(path -> path.split("/", -1)[at] + (at < depth - 1 ? "/" : ""))
                  .toList(),
              level == depth - 1));
    }
    return columns;
  }

  /**
   * Splits names into a column for each token or, if the tokens do not align, into a common prefix,
   * a varying middle and a common suffix.
   */
  private static List<Column> split(List<String> names, boolean last) {
    List<List<String>> tokens =
        names.stream()
            .map(name -> TOKEN.matcher(name).results().map(MatchResult::group).toList())
            .toList();
    int fewest = tokens.stream().mapToInt(List::size).min().orElseThrow();
    Function<Function<List<String>, List<String>>, Column> column =
        part ->
            new Column(
                tokens.stream().map(part).map(words -> String.join("", words)).toList(), last);
    List<Column> each =
        IntStream.range(0, fewest)
            .mapToObj(i -> column.apply(all -> all.subList(i, i + 1)))
            .toList();
    if (tokens.stream().allMatch(all -> all.size() == fewest)
        && each.stream().filter(Column::varies).count() <= 3
        // A name with more than five numbers probably holds a date and a time.
        && tokens.get(0).stream().filter(word -> word.matches("\\d+")).count() <= 5
        && IntStream.range(1, fewest)
            .noneMatch(i -> each.get(i).varies() && each.get(i - 1).varies())) {
      return each;
    }
    int head = (int) each.stream().limit(fewest - 1).takeWhile(c -> !c.varies()).count();
    int tail =
        (int)
            IntStream.range(1, fewest - head)
                .takeWhile(
                    i -> !column.apply(all -> all.subList(all.size() - i, all.size())).varies())
                .count();
    return List.of(
        column.apply(all -> all.subList(0, head)),
        column.apply(all -> all.subList(head, all.size() - tail)),
        column.apply(all -> all.subList(all.size() - tail, all.size())));
  }

  private static String name(List<Column> columns) {
    Map<List<String>, String> names = new LinkedHashMap<>();
    List<Column> open = new ArrayList<>();
    String before = "";
    for (Column column : columns) {
      if (column.varies()
          && !names.containsKey(column.texts())
          && tellsMore(column, List.copyOf(names.keySet()))) {
        Optional<String> hinted = hint(before).filter(name -> !names.containsValue(name));
        names.put(column.texts(), hinted.orElse("*"));
        if (hinted.isEmpty()) {
          open.add(column);
        }
      }
      before = column.varies() ? "" : before + column.texts().get(0);
    }
    // The last open column, if in the file name, is the run; the others are subject, then session.
    if (!open.isEmpty() && open.get(open.size() - 1).last() && !names.containsValue("run")) {
      names.put(open.remove(open.size() - 1).texts(), "run");
    }
    for (Column column : open) {
      Stream.of("subject", "session", "run")
          .filter(name -> !names.containsValue(name))
          .findFirst()
          .ifPresent(name -> names.put(column.texts(), name));
    }
    return columns.stream()
        .map(
            column -> {
              String name = names.getOrDefault(column.texts(), "*");
              return !column.varies()
                  ? column.texts().get(0).replaceAll("[{}\\\\]", "*")
                  : name.equals("*") ? name : "{" + name + "}";
            })
        .collect(Collectors.joining());
  }

  /** Whether the column distinguishes files that the earlier columns do not. A date seldom does. */
  private static boolean tellsMore(Column column, List<List<String>> earlier) {
    Map<List<String>, String> seen = new HashMap<>();
    return IntStream.range(0, column.texts().size())
        .anyMatch(
            i ->
                !seen.computeIfAbsent(
                        earlier.stream().map(texts -> texts.get(i)).toList(),
                        key -> column.texts().get(i))
                    .equals(column.texts().get(i)));
  }

  private static Optional<String> hint(String before) {
    return HINTS.keySet().stream()
        .filter(name -> before.matches("(?is)(.*\\P{L})?(" + HINTS.get(name) + ")[-_ ]?"))
        .findFirst();
  }
}
