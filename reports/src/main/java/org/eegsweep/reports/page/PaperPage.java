package org.eegsweep.reports.page;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.reports.comparison.Agreement;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.text.Formatting;

/**
 * The page that sets a folder's results beside a paper's tables and figures.
 *
 * @param citation the authors and the version
 * @param link the paper's web address, if there is one
 * @param warnings the caveats that hold for the whole page
 */
public record PaperPage(
    String title, String citation, Optional<String> link, List<String> warnings, List<Item> items) {
  public static final String FILE = "paper.html";

  /**
   * One of the paper's tables or figures.
   *
   * @param label the paper's name for it, such as "Figure 2b"
   * @param notes where we depart from the authors, and what they report in words
   * @param verdicts one for each figure that is compared
   */
  public record Item(
      String label,
      String caption,
      List<String> notes,
      List<ReportSection> sections,
      List<Agreement> verdicts,
      List<Missing> missing) {
    public String anchor() {
      return HtmlReport.slug(label);
    }

    /** A few words on how the item stands to the paper's. */
    public String verdict() {
      String counts =
          Stream.of(
                  Map.entry(Agreement.AGREES, " agree"),
                  Map.entry(Agreement.DIFFERS, " differ"),
                  Map.entry(Agreement.NOT_COMPARABLE, " not comparable"))
              .filter(kind -> verdicts.contains(kind.getKey()))
              .map(kind -> Collections.frequency(verdicts, kind.getKey()) + kind.getValue())
              .collect(Collectors.joining(", "));
      if (sections.isEmpty()) {
        return missing.stream().allMatch(lack -> lack.command().isEmpty()) ? "skipped" : "not run";
      }
      return (counts.isEmpty() ? "compare by eye" : counts)
          + (missing.isEmpty() ? "" : "; part is missing");
    }
  }

  /**
   * Something that an item lacks, and the shell command that would make it; empty if no command
   * would.
   */
  public record Missing(String reason, String command) {}

  /** The page, and its plots under the names of their items. */
  public HtmlReport render() {
    Map<String, String> files = new LinkedHashMap<>();
    for (Item item : items) {
      List<Plot> plots =
          item.sections().stream().flatMap(section -> section.plots().stream()).toList();
      for (int i = 0; i < plots.size(); i++) {
        files.put(item.anchor() + "-" + (i + 1) + ".svg", plots.get(i).svg());
      }
    }
    return new HtmlReport(Templates.render("paper.jte", Map.of("paper", this)), files);
  }

  /** How many of the published figures ours agree with. */
  public String headline() {
    List<Agreement> all = items.stream().flatMap(item -> item.verdicts().stream()).toList();
    int agree = Collections.frequency(all, Agreement.AGREES);
    int judged = agree + Collections.frequency(all, Agreement.DIFFERS);
    long complete = items.stream().filter(item -> item.missing().isEmpty()).count();
    return "%s of %s tables and figures are complete. %s"
        .formatted(
            complete,
            items.size(),
            judged == 0
                ? "No result is comparable with the paper's yet."
                : "Of %s with the paper, %s agree."
                    .formatted(Formatting.count(judged, "comparison"), agree));
  }
}
