package org.eegsweep.jobs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.spark.TaskContext;
import org.eegsweep.core.settings.Catalog;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.training.engine.DeviceLostException;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;

/** An extension whose one network breaks its executor's GPU, on every try. */
public final class BreakingModels implements Catalog {
  /** It builds on the driver, where the sweep is planned. */
  public record Breaking() implements Backbone {
    @Override
    public Node apply(Inputs inputs, int classes) {
      if (TaskContext.get() != null) {
        throw new DeviceLostException(
            "CUDA error: an illegal memory access was encountered", new IllegalStateException());
      }
      return inputs.signal().mean(Node.TIME).dense(classes);
    }
  }

  @Override
  public List<Kind> kinds() {
    return List.of(Kind.of("breaking", Breaking.class, ""));
  }

  static void writeJar(Path jar) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : List.of(BreakingModels.class, Breaking.class)) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream compiled = type.getResourceAsStream("/" + name)) {
          compiled.transferTo(out);
        }
      }
      out.putNextEntry(new JarEntry("META-INF/services/" + Catalog.class.getName()));
      out.write(BreakingModels.class.getName().getBytes(StandardCharsets.UTF_8));
    }
  }
}
