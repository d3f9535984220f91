package org.eegsweep.reports;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Small sweeps to report on. */
final class Results {
  private Results() {}

  /** A cell; with an accuracy of NaN, one that failed. */
  static CellResult cell(String variant, String subject, int seed, double accuracy) {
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
  static SweepResults sweep(CellResult... cells) {
    return new SweepResults(
        "demo",
        Stream.of(cells)
            .map(
                cell ->
                    new SweepResults.Variant(
                        cell.variant(), cell.parameters(), 4, Map.of(), Optional.empty()))
            .distinct()
            .toList(),
        List.of(cells),
        Method.USUAL,
        new SweepResults.Data(Map.of("runs past the end", 5), List.of("A <note>."), true, false),
        new SweepResults.Account(Map.of("Engine", "<bigdl>"), "We <trained>."),
        Optional.empty());
  }

  /** A complete baseline, and a variant with one failed and one missing cell. */
  static SweepResults ragged(String variant) {
    return sweep(
        cell("Base", "1", 0, 0.5),
        cell("Base", "1", 1, 0.6),
        cell("Base", "1", 2, 0.7),
        cell("Base", "2", 0, 0.9),
        cell(variant, "1", 0, 0.6),
        cell(variant, "1", 1, Double.NaN),
        cell(variant, "2", 0, 0.85));
  }
}
