package org.eegsweep.bigdl.kernels;

/**
 * A batch norm's passes over the data, a piece at a time. A piece is some whole rows of one
 * example, and starts at the channel given. The constants and sums are those of {@link NormState}.
 */
interface NormPasses {
  /** Takes in the state's constants as they now are. */
  void load(NormState state, KernelCall call);

  /** Adds sums of x − centre and of its square. */
  void measure(NormState state, int channel, float[] x, int xAt);

  /** y is the activation of the normalised values. */
  void activate(int channel, float[] x, int xAt, float[] y, int yAt);

  /** y is g times the activation's slope. Adds sums of y and of y·(x − centre). */
  void differentiate(
      NormState state, int channel, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt);

  /** Hands the state any sums that it does not have yet. */
  void flush(NormState state);

  /** Turns that y into x's gradient. */
  void correct(int channel, float[] x, int xAt, float[] y, int yAt);
}
