package org.eegsweep.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import org.eegsweep.reports.text.Formatting;

/** A command's output: results on {@code out}, and all else on {@code err}. */
final class Terminal {
  private static final String CLEAR_LINE = "\r\u001B[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final Screen screen;

  /** Whether a line on standard error can be drawn again. */
  enum Screen {
    LIVE,
    PLAIN;

    /** Java cannot tell for standard error alone, so the launcher says. */
    static Screen detect() {
      return Boolean.parseBoolean(System.getenv("EEGSWEEP_TERMINAL")) ? LIVE : PLAIN;
    }
  }

  Terminal(PrintWriter out, PrintWriter err, Screen screen) {
    this.out = out;
    this.err = err;
    this.screen = screen;
  }

  Screen screen() {
    return screen;
  }

  void result(String text) {
    out.println(text);
    out.flush();
  }

  /** Prints rows in columns, each as wide as its widest text. */
  void columns(List<List<String>> rows) {
    if (!rows.isEmpty()) {
      result(Formatting.columns(rows));
    }
  }

  synchronized void note(String text) {
    redraw("");
    err.println(text);
    err.flush();
  }

  /** Replaces the last line of a live screen. */
  synchronized void redraw(String text) {
    if (screen == Screen.LIVE) {
      err.print(CLEAR_LINE + text);
      err.flush();
    }
  }
}
