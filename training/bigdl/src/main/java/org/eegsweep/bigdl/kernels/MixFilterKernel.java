package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.Routines.LANES;
import static org.eegsweep.bigdl.kernels.Routines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Simd;
import org.eegsweep.simd.Sums;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * The rewritten stem, a trial at a time, so that the mixes are filtered while they are in cache.
 */
final class MixFilterKernel implements Kernel {
  private final Node node;
  private final Sums sums = Simd.sums();
  private final int electrodes;
  private final int samples;
  private final int mixes;
  private final int outputs;
  private final int before;
  private final int k;
  private final int line;
  private final int[] electrodeRows;

  /**
   * The taps' gradient is a product of four shifted copies of g with a quarter of the lags, which
   * loads each vector once for several multiplications.
   */
  private final int quarter;

  private final int[] lags;
  private final int margin;

  /** {@code [examples, mixes, line]}, with zeros for the padding. */
  private float[] mixed = new float[0];

  private final float[] g;
  private final float[] toMixed;
  private final float[] reversed;
  private final float[] tapTotals;
  private final float[] weightTotals;

  MixFilterKernel(Node node, Op.MixFilter op) {
    this.node = node;
    this.electrodes = node.operand(0).channels();
    this.samples = node.operand(0).length();
    this.mixes = node.channels();
    this.outputs = node.length();
    this.before = op.window().before();
    this.k = op.window().kernel();
    this.quarter = (k + 3) / 4;
    this.line = Routines.wholeVectors(outputs + 4 * quarter) + LANES;
    this.electrodeRows = Routines.rows(electrodes, samples);
    this.lags = Routines.rows(quarter, 1);
    this.margin = 4 * quarter;
    this.g = new float[margin + line];
    this.toMixed = new float[mixes * samples];
    this.reversed = new float[mixes * k];
    this.tapTotals = new float[mixes * 4 * quarter * LANES];
    this.weightTotals = new float[mixes * electrodes * LANES];
  }

  @Override
  public void forward(Call call) {
    float[][] in = call.in();
    int count = call.step().count(node);
    if (mixed.length < count * mixes * line) {
      mixed = new float[count * mixes * line];
    }
    for (int example = 0; example < count; example++) {
      int row = example * mixes;
      PRODUCTS.multiply(
          mixes,
          samples,
          electrodes,
          in[1],
          0,
          electrodes,
          1,
          in[0],
          example * electrodes * samples,
          electrodeRows,
          mixed,
          row * line + before,
          line);
      for (int m = 0; m < mixes; m++) {
        PRODUCTS.filter(
            outputs,
            k,
            in[2],
            m * k,
            in[3][m],
            mixed,
            (row + m) * line,
            call.out(),
            (row + m) * outputs);
      }
    }
  }

  @Override
  public void backward(Call call) {
    for (int i = 0; i < reversed.length; i++) {
      reversed[i] = call.in()[2][i / k * k + k - 1 - i % k];
    }
    Arrays.fill(tapTotals, 0);
    Arrays.fill(weightTotals, 0);
    Arrays.fill(call.gradIn()[3], 0);
    for (int example = 0; example < call.step().count(node); example++) {
      backward(call, example);
    }
    for (int i = 0; call.wants(1) && i < mixes * electrodes; i++) {
      call.gradIn()[1][i] = PRODUCTS.total(weightTotals, i);
    }
    for (int i = 0; call.wants(2) && i < mixes * k; i++) {
      call.gradIn()[2][i] = PRODUCTS.total(tapTotals, i / k * 4 * quarter + i % k);
    }
  }

  private void backward(Call call, int example) {
    int columns = Routines.wholeVectors(outputs + 3 * quarter);
    for (int m = 0; m < mixes; m++) {
      int row = example * mixes + m;
      System.arraycopy(call.gradOut(), row * outputs, g, margin, outputs);
      if (call.wants(3)) {
        call.gradIn()[3][m] += sums.sum(outputs, g, margin);
      }
      PRODUCTS.dots(
          4,
          columns,
          quarter,
          g,
          margin,
          -quarter,
          mixed,
          row * line,
          lags,
          tapTotals,
          m * 4 * quarter);
      PRODUCTS.filter(
          samples, k, reversed, m * k, 0, g, margin + before - (k - 1), toMixed, m * samples);
    }
    PRODUCTS.dots(
        mixes,
        samples,
        electrodes,
        toMixed,
        0,
        samples,
        call.in()[0],
        example * electrodes * samples,
        electrodeRows,
        weightTotals,
        0);
  }
}
