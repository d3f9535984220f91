package org.eegsweep.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;

/** Small sweeps to report on. */
public final class SampleResults {
  public static final List<String> HOSTILE = List.of("<script>", "=1+1", "a_b & 5%");

  private SampleResults() {}

  /** A cell; with an accuracy of NaN, one that failed. */
  public static CellResult cell(String variant, String subject, int seed, double accuracy) {
    return new CellResult(
        "c" + seed,
        variant,
        subject,
        "1",
        seed,
        Optional.of("Loss is <NaN>,\n\"twice\"").filter(error -> Double.isNaN(accuracy)),
        accuracy,
        1 - accuracy,
        3692,
        72,
        24,
        1.5,
        Map.of("model.a", "-0.1"),
        Map.of("kappa", -0.25),
        List.of("left", "<right>"),
        new int[][] {{9, 3}, {6, 6}});
  }

  /** Each variant should have four cells. */
  public static SweepResults sweep(CellResult... cells) {
    return sweep(
        Stream.of(cells)
            .map(
                cell ->
                    new SweepResults.Variant(
                        cell.variant(), cell.parameters(), 4, Map.of(), Optional.empty()))
            .distinct()
            .toList(),
        List.of(cells));
  }

  public static SweepResults sweep(List<SweepResults.Variant> variants, List<CellResult> cells) {
    return new SweepResults(
        "demo",
        variants,
        cells,
        ReportMethod.USUAL,
        new SweepResults.Data(
            Map.of("runs past the end", 5),
            List.of("A <note>."),
            true,
            List.of(),
            List.of(),
            List.of()),
        new SweepResults.Account(Map.of("Engine", "<bigdl>"), "We <trained>."),
        Optional.empty());
  }

  /** A complete baseline, and a variant with one failed and one missing cell. */
  public static SweepResults ragged(String variant) {
    return sweep(
        cell("Base", "1", 0, 0.5),
        cell("Base", "1", 1, 0.6),
        cell("Base", "1", 2, 0.7),
        cell("Base", "2", 0, 0.9),
        cell(variant, "1", 0, 0.6),
        cell(variant, "1", 1, Double.NaN),
        cell(variant, "2", 0, 0.85));
  }

  /** Base and these variants on nine subjects. Each gains about two points on the one before. */
  public static SweepResults rising(
      List<String> names, Function<String, Map<String, String>> swept) {
    List<SweepResults.Variant> variants = new ArrayList<>();
    List<CellResult> cells = new ArrayList<>();
    Random noise = new Random(1);
    for (String name : Stream.concat(Stream.of("Base"), names.stream()).toList()) {
      int place = variants.size() % 15;
      variants.add(
          new SweepResults.Variant(
              name, 3692 + 100 * place, 9, swept.apply(name), Optional.empty()));
      for (int subject = 1; subject <= 9; subject++) {
        double accuracy = 0.5 + 0.02 * (subject + place) + 0.01 * noise.nextDouble();
        cells.add(cell(name, String.valueOf(subject), 0, accuracy));
      }
    }
    return sweep(variants, cells);
  }

  public static SweepResults by(ReportMethod method, SweepResults sweep) {
    return new SweepResults(
        sweep.name(),
        sweep.variants(),
        sweep.cells(),
        method,
        sweep.data(),
        sweep.account(),
        sweep.beside());
  }

  public static SweepResults leaking(SweepResults sweep) {
    SweepResults.Data data =
        new SweepResults.Data(
            Map.of(),
            List.of(),
            true,
            List.of("The split leaks: parts of one trial lie on two sides."),
            List.of(),
            List.of());
    return new SweepResults(
        "leaky",
        sweep.variants(),
        sweep.cells(),
        sweep.method(),
        data,
        sweep.account(),
        sweep.beside());
  }
}
