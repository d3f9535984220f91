package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command said, having run in this process. */
record CommandOutput(int code, String out, String err) {
  static CommandOutput by(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    int code =
        Main.execute(
            args, new PrintWriter(out, true), new PrintWriter(err, true), Terminal.Screen.PLAIN);
    return new CommandOutput(code, out.toString(), err.toString());
  }

  /** The output of a command that must have succeeded. */
  String result() {
    assertThat(code).as(err).isZero();
    return out;
  }

  String lastLine() {
    return result().lines().reduce("", (earlier, later) -> later);
  }
}
