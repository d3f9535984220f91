package org.eegsweep.jobs.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.AppenderComponentBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.eegsweep.jobs.workspace.Location;

/** Keeps the log of Spark and the other libraries off the terminal. */
record LogFile(Path file, Location target) implements Closeable {
  private static final String APPENDER = "log";
  private static final String TERMINAL = "terminal";

  /** With no appender at all, Spark would put in its own. */
  static void silence() {
    ConfigurationBuilder<BuiltConfiguration> builder =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    use(builder, builder.newAppender(APPENDER, "Null"), Level.OFF);
  }

  /** Logs to a file. One that is not on this machine is added to when the log is closed. */
  static LogFile to(Location target) throws IOException {
    Path file =
        target.local().isPresent()
            ? target.local().get()
            : Files.createTempFile("eegsweep", ".log");
    ConfigurationBuilder<BuiltConfiguration> builder =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    builder.add(builder.newLogger("org.apache.parquet", Level.WARN));
    // These say that no executor has come, or that one was lost: why nothing seems to happen.
    builder.add(
        builder
            .newAppender(TERMINAL, "Console")
            .addAttribute("target", "SYSTEM_ERR")
            .add(
                builder
                    .newFilter("RegexFilter", "ACCEPT", "DENY")
                    .addAttribute("regex", "(?s)(Initial job|Lost executor).*"))
            .add(
                builder
                    .newLayout("PatternLayout")
                    .addAttribute("pattern", "Spark: %m%n")
                    .addAttribute("alwaysWriteExceptions", false)));
    builder.add(
        builder
            .newLogger("org.apache.spark.scheduler.TaskSchedulerImpl", Level.INFO)
            .add(builder.newAppenderRef(TERMINAL)));
    AppenderComponentBuilder appender =
        builder
            .newAppender(APPENDER, "File")
            .addAttribute("fileName", file.toString().replace("${", "$${"))
            .add(
                builder
                    .newLayout("PatternLayout")
                    .addAttribute("pattern", "%d{ISO8601} %p %c{1}: %m%n%ex"));
    use(builder, appender, Level.INFO);
    return new LogFile(file, target);
  }

  @Override
  public void close() throws IOException {
    silence();
    if (target.local().isEmpty()) {
      byte[] earlier = target.exists() ? target.bytes() : new byte[0];
      target.replace(
          out -> {
            out.write(earlier);
            Files.copy(file, out);
          });
      Files.delete(file);
    }
  }

  private static void use(
      ConfigurationBuilder<BuiltConfiguration> builder,
      AppenderComponentBuilder appender,
      Level level) {
    builder
        .setShutdownHook("disable")
        .setStatusLevel(
            Level.OFF) // On a full disk, it would print a trace for each line that is lost.
        .add(appender)
        .add(builder.newRootLogger(level).add(builder.newAppenderRef(APPENDER)));
    Configurator.reconfigure(builder.build());
  }
}
