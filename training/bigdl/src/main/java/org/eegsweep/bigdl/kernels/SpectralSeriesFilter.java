package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.BundleFourier;
import org.eegsweep.zoo.graph.Window;

/** Filters through the blocks of a {@link Spectrum}, and keeps its input's spectra. */
final class SpectralSeriesFilter implements SeriesFilter {
  private final BlockTransform transform;
  private final BundleFourier fourier;
  private final int blocks;
  private final int lead;

  // The numbers of floats: of a block, of its outputs, of all outputs and of a bundle's taps.
  private final int size;
  private final int hop;
  private final int outputs;
  private final int taps;

  /** The factor that makes the backward transform the inverse. */
  private final float scale;

  // Spectra, for each bundle of a group.
  private final float[][] responses;
  private final float[][] toResponses;

  /** Two lines with zeros for the padding, for even and odd bundles. */
  private final float[] inputs;

  private final Lines toOutput;
  private final Lines toInput;
  private final float[] block;
  private final float[] toTaps;

  /** The input's blocks, by bundle. */
  private float[] spectra = new float[0];

  SpectralSeriesFilter(Window window, int samples, int period, Spectrum spectrum) {
    int line = spectrum.span(window.outputs(samples)) * LANES;
    this.transform = new BlockTransform(spectrum);
    this.fourier = transform.fourier();
    this.blocks = spectrum.blocks(window.outputs(samples));
    this.lead = window.before() * LANES;
    this.size = spectrum.size() * LANES;
    this.hop = spectrum.hop() * LANES;
    this.outputs = window.outputs(samples) * LANES;
    this.taps = window.kernel() * LANES;
    this.scale = 1f / spectrum.frequencies();
    this.responses = new float[period][size];
    this.toResponses = new float[period][size];
    this.inputs = new float[2 * line];
    this.toOutput = new Lines(new float[blocks * hop], 0, 0);
    this.toInput = new Lines(new float[2 * line], lead, line);
    this.block = new float[size];
    this.toTaps = new float[period * taps];
  }

  @Override
  public void begin(float[] values, int bundles) {
    for (int b = 0; b < responses.length; b++) {
      Arrays.fill(block, 0);
      MAPS.affine(taps, scale, 0, values, b * taps, block, 0);
      fourier.forward(block, 0, responses[b], 0);
      Arrays.fill(toResponses[b], 0);
    }
    if (spectra.length < (long) bundles * blocks * size) {
      spectra = new float[Math.multiplyExact(bundles, blocks * size)];
    }
  }

  @Override
  public Lines input(int bundle) {
    int line = toInput.apart();
    return new Lines(inputs, bundle % 2 * line + lead, bundle % 2 == 0 ? line : -line);
  }

  @Override
  public void forward(int bundle, float[] y, int yAt) {
    for (int b = 0; b < blocks; b++) {
      int at = (bundle * blocks + b) * size;
      fourier.forward(inputs, bundle % 2 * toInput.apart() + b * hop, spectra, at);
      fourier.correlate(spectra, at, responses[bundle % responses.length], block);
      if (b * hop + size <= outputs) {
        fourier.backward(block, 0, y, yAt + b * hop);
      } else {
        fourier.backward(block, 0, block, 0);
        System.arraycopy(block, 0, y, yAt + b * hop, Math.min(hop, outputs - b * hop));
      }
    }
  }

  @Override
  public Lines outputGradient() {
    return toOutput;
  }

  @Override
  public void backward(int bundle, int line) {
    int filter = bundle % responses.length;
    for (int b = 0; b < blocks; b++) {
      transform.ofOutput(toOutput.values(), b, block);
      fourier.addCorrelation(spectra, (bundle * blocks + b) * size, block, toResponses[filter]);
      fourier.convolve(responses[filter], 0, block, block);
      transform.toInput(block, toInput.values(), line * toInput.apart(), b);
    }
  }

  @Override
  public Lines inputGradient() {
    return toInput;
  }

  @Override
  public float[] tapGradient() {
    for (int b = 0; b < toResponses.length; b++) {
      fourier.backward(toResponses[b], 0, block, 0);
      MAPS.affine(taps, scale, 0, block, 0, toTaps, b * taps);
    }
    return toTaps;
  }
}
