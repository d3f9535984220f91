package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;

/**
 * A {@link SpectralConv} as a layer. An example is {@code [channels, rows, time]}, and each of its
 * rows is a series of its own.
 */
final class SpectralConvKernel implements Kernel {
  private final Node node;
  private final SpectralPlanes output;
  private final SpectralConv conv;
  private final Reductions sums = Simd.sums();

  SpectralConvKernel(Node node, Spectrum spectrum) {
    this.node = node;
    this.output = SpectralPlanes.ofOutput(node, spectrum);
    this.conv = new SpectralConv(node, spectrum, output);
  }

  @Override
  public void forward(KernelCall call) {
    int count = count(call);
    conv.beginForward(call, count);
    for (int series = 0; series < count; series++) {
      conv.forward(call, series);
      output.synthesise(conv.products(), conv.firstBlock(series), call.out(), series);
      for (int o = 0; call.in().length > 2 && o < node.channels(); o++) {
        int at = output.start(series, o);
        MAPS.affine(node.length(), 1, call.in()[2][o], call.out(), at, call.out(), at);
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    if (call.wants(2)) {
      Arrays.fill(call.gradIn()[2], 0);
    }
    conv.beginBackward(call);
    for (int series = 0, count = count(call); series < count; series++) {
      for (int o = 0; call.wants(2) && o < node.channels(); o++) {
        call.gradIn()[2][o] += sums.sum(node.length(), call.gradOut(), output.start(series, o));
      }
      output.analyse(call.gradOut(), series, conv.products(), conv.firstBlock(series));
      conv.backward(call, series);
    }
    conv.endBackward(call);
  }

  @Override
  public boolean rereads(int operand) {
    return operand > 0;
  }

  private int count(KernelCall call) {
    return call.size(node) / (node.channels() * node.length());
  }
}
