package org.eegsweep.torch;

import java.util.List;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.zoo.graph.Window;

/**
 * The moments of the k lagged copies of a batch's padded input, over electrodes and time. They are
 * in double precision, since in single precision the variances of filtered EEG come out negative.
 *
 * @param mean {@code [k]}
 * @param covariance {@code [k, k]}
 * @param count the number of values that each moment is a mean of
 */
record LaggedMoments(Tensor mean, Tensor covariance, double count) {
  /**
   * Computes the moments without copying any window. Summed over all windows that overlap a row,
   * the product of two lags depends only on their distance, and so is an autocorrelation. The
   * windows that overhang the row's ends are then subtracted.
   */
  static LaggedMoments of(Tensor x, Window window) {
    long k = window.kernel();
    long outputs = window.outputs((int) x.size(-1));
    Tensor rows = Convolutions.padded(x.flatten(0, 1), List.of(window));
    Scalar count = new Scalar((double) rows.size(0) * outputs);
    Tensor spaced = torch.constant_pad_nd(rows, k, k).to(ScalarType.Double);
    Tensor mean = spaced.sum(0).narrow(0, k, rows.size(1)).unfold(0, outputs, 1).sum(1).div(count);

    long edge = 2 * k - 1;
    Tensor ends = join(spaced.narrow(1, 0, edge), spaced.narrow(1, -edge, edge), 0);
    Tensor overhang =
        ends.t().mm(ends).contiguous().as_strided(new long[] {k, k, k}, edge + 1, edge, 1).sum(0);
    Tensor byDistance = autocorrelation(spaced.flatten(), k);
    Tensor all =
        join(byDistance.flip(0), byDistance.narrow(0, 1, k - 1), 0).unfold(0, k, 1).flip(0);
    Tensor covariance = all.sub(overhang).div(count).sub(mean.outer(mean));
    return new LaggedMoments(mean, covariance, count.toDouble());
  }

  /**
   * The autocorrelation at lags below k of a series that ends in k zeros, computed from matrix
   * products of blocks of k values.
   */
  private static Tensor autocorrelation(Tensor series, long k) {
    Tensor blocks = torch.constant_pad_nd(series, 0, Math.floorMod(-series.numel(), k)).view(-1, k);
    Tensor early = blocks.narrow(0, 0, blocks.size(0) - 1);
    Tensor late = blocks.narrow(0, 1, blocks.size(0) - 1);
    Tensor products = join(early.t().mm(early), early.t().mm(late), 1).contiguous(); // [k, 2k]
    return products.as_strided(new long[] {k, k}, 2 * k + 1, 1).sum(0);
  }

  private static Tensor join(Tensor first, Tensor second, long axis) {
    return torch.cat(new TensorVector(first, second), axis);
  }
}
