package org.eegsweep.reports.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eegsweep.reports.text.Formatting;

/**
 * The data from which a sweep's tables and report are made.
 *
 * @param variants the table's rows, with distinct names; the first is the baseline
 * @param cells the finished and failed cells, in the plan's order; all other cells are missing
 * @param beside the companion sweep, which holds out whole trials if this sweep leaks, and leaks
 *     otherwise. Its rows are matched by name.
 */
public record SweepResults(
    String name,
    List<Variant> variants,
    List<CellResult> cells,
    ReportMethod method,
    Data data,
    Account account,
    Optional<SweepResults> beside,
    List<Quoted> quoted) {
  /** The results of a sweep whose paper, if it has one, quotes no row. */
  public SweepResults(
      String name,
      List<Variant> variants,
      List<CellResult> cells,
      ReportMethod method,
      Data data,
      Account account,
      Optional<SweepResults> beside) {
    this(name, variants, cells, method, data, account, beside, List.of());
  }

  /** A row that the paper takes from another work. It has no cells. */
  public record Quoted(String name, PublishedScore score) {
    public String label() {
      return name + " (quoted)";
    }
  }

  /**
   * A row of the table, as planned.
   *
   * @param cells the number of cells in the complete row
   * @param swept the value of each swept path, as text; empty where the variant has no such setting
   * @param control present if the row is a control. Controls follow all other rows.
   */
  public record Variant(
      String name,
      long parameters,
      int cells,
      Map<String, String> swept,
      Optional<PublishedScore> published,
      TrialOverlap overlap,
      Optional<Control> control,
      Testing testing) {
    /** A row that was tested on the baseline's trials, and is no control. */
    public Variant(
        String name,
        long parameters,
        int cells,
        Map<String, String> swept,
        Optional<PublishedScore> published) {
      this(
          name,
          parameters,
          cells,
          swept,
          published,
          TrialOverlap.SAME,
          Optional.empty(),
          Testing.UNKNOWN);
    }

    public Variant withPublished(Optional<PublishedScore> score) {
      return new Variant(name, parameters, cells, swept, score, overlap, control, testing);
    }
  }

  /**
   * What the cells alone do not tell of a row's tests.
   *
   * @param units the most independent observations that the row can have: its tested trials, or its
   *     tested subjects, sessions or runs if the class belongs to those
   * @param pooledAuc the scores that stand for the cells' own in {@code roc_auc}, if some fold
   *     tests a single class
   * @param rescored by metric, the scores that stand for the cells' own where subjects are held
   *     out: each subject's, or those of all together
   * @param wholeSubjects present if each subject has one class
   */
  public record Testing(
      long units,
      List<FoldScore> pooledAuc,
      Map<String, List<FoldScore>> rescored,
      Optional<WholeSubjects> wholeSubjects) {
    public Testing(long units, List<FoldScore> pooledAuc) {
      this(units, pooledAuc, Map.of(), Optional.empty());
    }

    public static final Testing UNKNOWN = new Testing(Long.MAX_VALUE, List.of());
  }

  /**
   * Caveats about the data.
   *
   * @param dropped how many trials were left out, by reason
   * @param notes further remarks
   * @param leakage a message for each way in which some row's split leaks
   * @param warnings further reasons to doubt a score, which are shown beside it
   * @param omittedControls a message for each control that cannot apply
   */
  public record Data(
      Map<String, Integer> dropped,
      List<String> notes,
      boolean synthetic,
      List<String> leakage,
      List<String> warnings,
      List<String> omittedControls) {
    /** Starts a reason that counts single windows, and not whole trials. */
    private static final String OF_WINDOW = "is a window that ";

    public boolean leaks() {
      return !leakage.isEmpty();
    }

    /** One sentence for each reason why trials were dropped. */
    public List<String> drops() {
      return dropped.entrySet().stream()
          .map(
              e ->
                  "%s dropped: %s (%s)."
                      .formatted(
                          e.getKey().startsWith(OF_WINDOW) ? "Windows" : "Trials",
                          Formatting.count(e.getValue()),
                          e.getKey().replace(OF_WINDOW, "")))
          .toList();
    }
  }

  /**
   * The provenance of the results, and their methods paragraph.
   *
   * @param provenance names and values, shown in the map's order
   * @param methods the data, split, model and training, as a paper would put them
   */
  public record Account(Map<String, String> provenance, String methods) {}

  /** Returns a copy with the published score that the function finds for each variant. */
  public SweepResults withPublished(Function<Variant, Optional<PublishedScore>> figure) {
    return withVariants(
        variants.stream().map(row -> row.withPublished(figure.apply(row))).toList());
  }

  /** Returns a copy with the same cells and the given variants. */
  public SweepResults withVariants(List<Variant> rows) {
    return new SweepResults(name, rows, cells, method, data, account, beside, quoted);
  }

  /** Returns a copy with a companion sweep, which may have no cells yet. */
  public SweepResults withBeside(SweepResults companion) {
    return new SweepResults(
        name, variants, cells, method, data, account, Optional.of(companion), quoted);
  }

  /** Returns a copy with the rows that the paper quotes. */
  public SweepResults withQuoted(List<Quoted> rows) {
    return new SweepResults(name, variants, cells, method, data, account, beside, rows);
  }

  public boolean synthetic() {
    return data.synthetic();
  }

  /** The sweep's name, with a warning about synthetic data that every table must keep. */
  public String title() {
    return name + (synthetic() ? " (synthetic data)" : "");
  }

  public List<CellResult> failures() {
    return cells.stream().filter(cell -> !cell.finished()).toList();
  }

  /** Each subject that has a cell, in the plan's order. */
  public List<String> subjects() {
    return cells.stream().map(CellResult::subject).distinct().toList();
  }
}
