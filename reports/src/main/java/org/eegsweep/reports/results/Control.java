package org.eegsweep.reports.results;

/**
 * What a control row changes in the baseline, to show what the baseline's score rests on.
 *
 * @param detail the electrodes or the band that the row keeps; otherwise empty
 */
public record Control(Kind kind, String detail) {
  /** The entries of a spec's {@code controls}, in the order of their rows. */
  public enum Kind {
    SHUFFLED,
    BEFORE_CUE,
    EYES,
    BANDS,
    CLASSICAL
  }
}
