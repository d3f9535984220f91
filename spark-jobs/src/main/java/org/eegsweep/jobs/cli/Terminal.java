package org.eegsweep.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a command speaks: results on {@code out}, and all else on {@code err}. */
public final class Terminal {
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

  public void result(String text) {
    out.println(text);
    out.flush();
  }

  /** Prints rows in columns, each as wide as its widest text. */
  public void columns(List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    rows.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(i -> widths[i] = Math.max(widths[i], row.get(i).length())));
    for (List<String> row : rows) {
      out.println(
          IntStream.range(0, row.size())
              .mapToObj(i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
    out.flush();
  }

  public synchronized void note(String text) {
    redraw("");
    err.println(text);
    err.flush();
  }

  /** Replaces the last line of a live screen. */
  public synchronized void redraw(String text) {
    if (screen == Screen.LIVE) {
      err.print(CLEAR_LINE + text);
      err.flush();
    }
  }

  public static String count(long number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
