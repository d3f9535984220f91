package org.eegsweep.datasets.preprocessing;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.signal.Bicubic;
import org.eegsweep.datasets.signal.FirFilter;
import org.eegsweep.datasets.signal.Moments;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.trials.Preprocessing;

/**
 * LDM-EEG's inputs (Lei and Liu 2023): scalp maps of differential entropy, by frequency band and by
 * time slice.
 */
public final class EntropyMaps implements InputBuilder {
  private static final int[] EDGES = {1, 4, 8, 14, 31, 50};
  private static final int BANDS = EDGES.length - 1;
  private static final int SLICES = Features.MAP_SHAPES.get(1).get(1);
  private static final int SIDE = 9;
  private static final int SIZE = Features.MAP_SHAPES.get(0).get(2);

  /** The variance floor in µV², so that a flat electrode has a finite entropy. */
  private static final double LEAST_VARIANCE = 1e-12;

  private static final List<String> GRID =
      List.of(
          """
          .   .   .   FP1 FPZ FP2 .   .   .
          .   .   .   AF3 .   AF4 .   .   .
          F7  F5  F3  F1  FZ  F2  F4  F6  F8
          FT7 FC5 FC3 FC1 FCZ FC2 FC4 FC6 FT8
          T7  C5  C3  C1  CZ  C2  C4  C6  T8
          TP7 CP5 CP3 CP1 CPZ CP2 CP4 CP6 TP8
          P7  P5  P3  P1  PZ  P2  P4  P6  P8
          .   PO7 PO5 PO3 POZ PO4 PO6 PO8 .
          .   .   CB1 O1  OZ  O2  CB2 .   .
          """
              .split("\\s+", 0));

  private final Bicubic bicubic = new Bicubic(SIDE, SIZE);
  private final int length;
  private final int[] cells;
  private final List<FirFilter> bands;

  /** [example][the bands, then the slices][cell of the grid] */
  private final float[][][] grids;

  EntropyMaps(Preprocessing steps, int examples) {
    length = steps.length();
    cells = steps.electrodes().stream().mapToInt(EntropyMaps::cell).toArray();
    bands =
        IntStream.range(0, BANDS)
            .mapToObj(b -> FirFilter.design(EDGES[b], EDGES[b + 1], steps.rate()).orElseThrow())
            .toList();
    grids = new float[examples][BANDS + SLICES][SIDE * SIDE];
  }

  public static void check(Preprocessing steps) {
    List<String> off = steps.electrodes().stream().filter(name -> cell(name) < 0).toList();
    if (!off.isEmpty()) {
      throw new BadInput(
              "Cannot make entropy maps: the grid has no place for %s. Set electrodes to some of: %s."
                  .formatted(
                      Labels.list(off),
                      Labels.list(GRID.stream().filter(name -> !name.equals(".")).toList())))
          .about("features");
    }
    if (steps.rate() <= 2 * EDGES[BANDS] || steps.length() < 2 * SLICES) {
      throw new BadInput(
              "Cannot make entropy maps of %s samples at %s Hz. Use %s or more, at over %s Hz."
                  .formatted(steps.length(), steps.rate(), 2 * SLICES, 2 * EDGES[BANDS]))
          .about("features");
    }
  }

  @Override
  public void take(int electrode, float[] stretch, List<Slot> slots) {
    int cell = cells[electrode];
    // The lowest band's filter is longer than a window, so the whole stretch is filtered.
    for (int b = 0; b < BANDS; b++) {
      float[] band = stretch.clone();
      bands.get(b).apply(band, 0, band.length);
      for (Slot slot : slots) {
        grids[slot.example()][b][cell] = entropy(band, slot, 0, length);
      }
    }
    for (Slot slot : slots) {
      for (int s = 0; s < SLICES; s++) {
        grids[slot.example()][BANDS + s][cell] =
            entropy(stretch, slot, s * length / SLICES, (s + 1) * length / SLICES);
      }
    }
  }

  @Override
  public List<float[]> of(int example) {
    return List.of(maps(example, 0, BANDS), maps(example, BANDS, SLICES));
  }

  private float[] maps(int example, int first, int count) {
    FloatBuffer maps = FloatBuffer.wrap(new float[count * SIZE * SIZE]);
    for (int m = first; m < first + count; m++) {
      maps.put(bicubic.apply(grids[example][m]));
    }
    return maps.array();
  }

  private static float entropy(float[] x, Slot slot, int from, int to) {
    double variance = new Moments().add(x, slot.first() + from, slot.first() + to).variance();
    double scaled = Math.max(LEAST_VARIANCE, variance / slot.divisor() / slot.divisor());
    return (float) (StrictMath.log(2 * Math.PI * Math.E * scaled) / 2);
  }

  private static int cell(String electrode) {
    return GRID.indexOf(Electrodes.site(electrode));
  }
}
