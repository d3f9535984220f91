package org.eegsweep.zoo.graph;

/**
 * The taps of a window that read more than padding.
 *
 * @param first the index of the first of them
 * @param window the window that has only those taps
 */
record LiveTaps(int first, Window window) {
  /** For an axis of this length. */
  static LiveTaps of(Window window, int length) {
    int gap = window.dilation();
    int lastStart = (window.outputs(length) - 1) * window.stride();
    int lastSample = window.before() + length - 1;
    int trailing = Math.min(window.after(), Math.max(0, window.reach() - 1 - lastSample)) / gap;
    int to = window.kernel() - trailing;
    int from = Math.min(to - 1, Math.max(0, window.before() - lastStart) / gap);
    return new LiveTaps(
        from,
        new Window(
            to - from,
            window.stride(),
            gap,
            window.before() - from * gap,
            window.after() - trailing * gap));
  }
}
