package org.eegsweep.jobs;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.core.settings.Catalog;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Window;

/** An extension, whose author changes it between runs. */
public final class LabModels implements Catalog {
  private static volatile int defaultFilters = 1;
  private static volatile Activation activation = Activation.LOG;

  record LabNet(@Default("1") int filters) implements Backbone {
    @Override
    public Node apply(Inputs inputs, int classes) {
      return inputs
          .signal()
          .conv(Conv.to(filters))
          .square()
          .mean(Node.TIME)
          .atLeast(1e-6)
          .activate(activation)
          .dense(classes);
    }
  }

  /** A stem whose batch norm follows a dropout. */
  record DropNet() implements Backbone {
    @Override
    public Node apply(Inputs inputs, int classes) {
      Node x = inputs.signal();
      return x.dropout(0.5)
          .reshape(1, x.channels(), x.length())
          .conv(Conv.to(2, Window.of(1), Window.of(5)))
          .batchNorm(new Norm(1e-5, 0.1))
          .conv(Conv.to(2, Window.of(x.channels()), Window.of(1)))
          .square()
          .mean(Node.TIME)
          .flatten()
          .dense(classes);
    }
  }

  @Override
  public List<Kind> kinds() {
    return List.of(
        Kind.of("labnet", LabNet.class, "").with("filters", String.valueOf(defaultFilters)),
        Kind.of("dropnet", DropNet.class, ""));
  }

  /**
   * Does some work with this version of the extension on the class path, as --jars would put it.
   */
  public static <T> T with(Path folder, int filters, Activation last, Callable<T> work)
      throws Exception {
    defaultFilters = filters;
    activation = last;
    Path services = Files.createDirectories(folder.resolve("lab/META-INF/services"));
    Files.writeString(services.resolve(Catalog.class.getName()), LabModels.class.getName());
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.resolve("lab").toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      return work.call();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
