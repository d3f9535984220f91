package org.eegsweep.bigdl.kernels;

/**
 * A batch norm's passes over the data, one piece at a time. A piece is some whole rows of one
 * example, starting at the given channel. The constants and sums are those of {@link NormState}.
 */
interface NormPasses {
  /** Copies the state's current per-channel constants. */
  void load(NormState state, KernelCall call);

  /** Accumulates the sums of x − centre and of its square. */
  void measure(NormState state, int channel, float[] x, int xAt);

  /** Sets y to the activation of the normalised values. */
  void activate(int channel, float[] x, int xAt, float[] y, int yAt);

  /**
   * Sets y to g times the activation's derivative, and accumulates the sums of y and of y·(x −
   * centre).
   */
  void differentiate(
      NormState state, int channel, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt);

  /** Adds any buffered sums to the state. */
  void flush(NormState state);

  /** Turns the y of {@link #differentiate} into the gradient of x, in place. */
  void correct(int channel, float[] x, int xAt, float[] y, int yAt);
}
