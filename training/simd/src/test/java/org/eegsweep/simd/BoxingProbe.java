package org.eegsweep.simd;

import static java.util.Map.entry;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Prints the vector routines that allocate once they are compiled, for {@link BoxingTest}. */
final class BoxingProbe {
  private static final int MOST_ROUNDS = 1500;

  private final int lanes = Simd.products().lanes();

  /** A length with whole blocks and a tail. */
  private final int n = 9 * lanes + 3;

  private final float[] x = Samples.values(4000, 1);
  private final float[] y = new float[4000];
  private final float[] z = new float[4000];
  private final double[] wide = new double[400];
  private final int[] rows = IntStream.range(0, 7).map(row -> 20 * row).toArray();
  private final int[] bits = new int[100];

  private BoxingProbe() {}

  public static void main(String[] arguments) {
    BoxingProbe probe = new BoxingProbe();
    Map<String, Runnable> routines = new TreeMap<>();
    List.of(probe.products(), probe.bundles(), probe.maps(), probe.curves(), probe.sums())
        .forEach(routines::putAll);
    routines.values().removeIf(BoxingProbe::stopsAllocating);
    System.out.println("boxed: " + routines.keySet());
  }

  private static boolean stopsAllocating(Runnable routine) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      routine.run();
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        return true;
      }
    }
    return false;
  }

  private Map<String, Runnable> products() {
    MatrixProducts products = Simd.products();
    Map<String, Runnable> routines = new TreeMap<>();
    for (int[] strides : new int[][] {{7, 1}, {1, 20}, {2, 30}}) {
      for (int vectors = 1; vectors <= 5; vectors++) {
        int width = vectors * lanes;
        routines.put(
            "multiply " + vectors + " vectors, by a step of " + strides[1],
            () ->
                products.multiply(
                    16, width, 2, x, 0, strides[0], strides[1], x, 0, rows, y, 0, width));
      }
    }
    routines.put(
        "multiply a line",
        () -> products.multiply(1, 9 * lanes, 2, x, 0, 2, 1, x, 0, rows, y, 0, n));
    routines.put(
        "multiply four terms",
        () -> products.multiply(8, 2 * lanes, 4, x, 0, 4, 1, x, 0, rows, y, 0, n));
    routines.put("dots", () -> products.dots(5, 2 * lanes + 1, 3, x, 0, n, x, 0, rows, y, 0));
    routines.put(
        "dots of whole vectors", () -> products.dots(4, 2 * lanes, 4, x, 0, n, x, 0, rows, y, 0));
    routines.put("rowDots", () -> products.rowDots(2, n, x, 0, x, 0, n, z, y, 0));
    return routines;
  }

  private Map<String, Runnable> bundles() {
    BundleFilters series = Simd.series();
    RunFilters runs = Simd.runs();
    int[] starts = {0, 1, 4};
    int[] terms = IntStream.range(0, 8).toArray();
    SymmetricMixes symmetric = Simd.symmetricMixes();
    PooledElu elu = Simd.pooledElu();
    BundleFourier fourier = Simd.fourier(16);
    GaussParts parts = Simd.gaussParts();
    return Map.ofEntries(
        entry("mix", () -> series.mix(39, 2, x, 0, x, 0, n, y, 0)),
        entry("mixTwo", () -> series.mixTwo(6, 2, x, 0, n, x, 0, n, y, 0, n)),
        entry("unmix", () -> series.unmix(3, 9, 13, x, 0, n, x, 0, n, y)),
        entry("filter", () -> series.filter(11, 5, x, 0, x, 0, y, 0)),
        entry("filter a long series", () -> series.filter(30, 10, x, 0, x, 0, y, 0)),
        entry("correlate", () -> series.correlate(9, 9, x, 0, x, 0, y, 0)),
        entry("mix runs", () -> runs.mix(2, x, 0, x, n, 1, y, starts)),
        entry("remix", () -> runs.remix(9, rows, x, 0, x, 0, y, 0)),
        entry("filter runs", () -> runs.filter(starts, terms, x, 0, x, y, 0)),
        entry("correlate runs", () -> runs.correlate(terms, x, x, y, 0)),
        entry("mix by a symmetric matrix", () -> symmetric.mix(7, rows, x, 0, x, 0, y)),
        entry("mixDifferences", () -> symmetric.mixDifferences(7, rows, x, 0, x, 0, y)),
        entry("moments", () -> elu.moments(5, x, 0, x, 0, y)),
        entry("pool", () -> elu.pool(2, 3, 1, x, 0, x, 0, y, 0, z, 0)),
        entry("weigh blocks", () -> elu.weigh(5, 1, x, 0, x, x, 0, y, 0, z)),
        entry("unpool", () -> elu.unpool(rows, x, 0, x, 0, x, 0, y, 0)),
        entry("forward", () -> fourier.forward(x, 0, y, 0)),
        entry("backward", () -> fourier.backward(x, 0, y, 0)),
        entry("convolve", () -> fourier.convolve(x, 0, x, y)),
        entry("expand", () -> parts.expand(3, 1, x, y, 0, lanes)),
        entry("contract", () -> parts.contract(3, 1, x, 0, lanes, y)));
  }

  private Map<String, Runnable> maps() {
    Elementwise maps = Simd.maps();
    Copies moves = Simd.moves();
    return Map.ofEntries(
        entry("affine", () -> maps.affine(n, 2, 1, x, 0, y, 0)),
        entry("plus", () -> maps.plus(n, x, 0, x, 1, y, 0)),
        entry("minus", () -> maps.minus(n, x, 0, x, 1, y, 0)),
        entry("times", () -> maps.times(n, x, 0, x, 1, y, 0)),
        entry("over", () -> maps.over(n, x, 0, x, 1, y, 0)),
        entry("blend", () -> maps.blend(n, 1, 2, 3, x, 0, x, 1, y, 0)),
        entry("fma", () -> maps.fma(n, x, 0, x, 1, x, 2, y, 0)),
        entry("argmax", () -> maps.argmax(n, 3, 1, -1, x, 0, y)),
        entry("atLeast", () -> maps.atLeast(n, 0, x, 0, y, 0)),
        entry("above", () -> maps.above(n, 0, x, 0, x, 1, y, 0)),
        entry("drop", () -> maps.drop(n, 0.5, 1, 0, x, 0, y, 0)),
        entry("dropBundle", () -> maps.dropBundle(5, 0.5, 1, 0, y, 0)),
        entry("rowAffine", () -> maps.rowAffine(2, n, x, x, 0, x, 0, y, 0)),
        entry("gather", () -> moves.gather(lanes + 1, rows, x, 0, y, 0)),
        entry("gather short runs", () -> moves.gather(3, rows, x, 0, y, 0)),
        entry("scatter", () -> moves.scatter(lanes + 1, rows, x, 0, y, 0)),
        entry("spread", () -> moves.spread(3, rows, x, 0, y, 0)),
        entry("transpose", () -> moves.transpose(lanes, 9, x, 0, 9, y, 0, lanes)),
        entry("transpose rows", () -> moves.transpose(9, 9, x, 0, 9, y, 0, 9)),
        entry("transpose a long bundle", () -> moves.transpose(n, lanes, x, 0, lanes, y, 0, n)),
        entry("transpose a bundle", () -> moves.transpose(20, 2, x, 0, lanes, y, 0, 20)));
  }

  private Map<String, Runnable> curves() {
    Activations activations = Simd.activations();
    Exponentials curves = Simd.curves();
    AttentionWeights attention = Simd.attention();
    HeadProducts heads = Simd.headProducts();
    int[] columns = new int[lanes];
    return Map.ofEntries(
        entry("relu", () -> activations.relu(n, 1, 0, x, 0, y, 0)),
        entry("reluSlope", () -> activations.reluSlope(n, 1, 0, x, 0, x, 1, y, 0)),
        entry("elu", () -> activations.elu(n, 1, 0, x, 0, y, 0)),
        entry("eluSlope", () -> activations.eluSlope(n, 1, 0, x, 0, x, 1, y, 0)),
        entry("gelu", () -> activations.gelu(n, 1, 0, x, 0, y, 0)),
        entry("geluSlope", () -> activations.geluSlope(n, 1, 0, x, 0, x, 1, y, 0)),
        entry("exp", () -> curves.exp(n, 1, 0, x, 0, y, 0)),
        entry("logistic", () -> curves.logistic(n, x, 0, y, 0)),
        entry("mask", () -> attention.mask(5, columns, lanes, 0.5, 1, 0, bits, 0)),
        entry("maxima", () -> attention.maxima(9, lanes, x, z, 0)),
        entry("weigh", () -> attention.weigh(5, lanes, y, z, 0, bits, 0)),
        entry("scores", () -> heads.scores(5, x, 0, n, x, 0, y)),
        entry("weightedSums", () -> heads.weightedSums(5, x, x, 0, y, 0, n)),
        entry("addOuterProducts", () -> heads.addOuterProducts(5, x, x, 0, n, y, 0)),
        entry("differentiate", () -> attention.differentiate(5, lanes, y, x, 0, bits, 0, x, 0, z)),
        entry(
            "differentiateTransposed",
            () -> attention.differentiateTransposed(5, lanes, lanes, y, x, 0, bits, 0, x, z)));
  }

  private Map<String, Runnable> sums() {
    Reductions sums = Simd.sums();
    return Map.ofEntries(
        entry("sum", () -> sums.sum(n, x, 0)),
        entry("dot", () -> sums.dot(n + lanes, 0, 1, x, 0, x, 1)),
        entry("max", () -> sums.max(n, x, 0)),
        entry("widen", () -> sums.widen(n, x, 0, wide, 0)),
        entry("lagged", () -> sums.lagged(n, wide, 0, 1)),
        entry("addLagged", () -> sums.addLagged(n, wide, 0, 1, wide, 300)));
  }
}
