package org.eegsweep.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.jobs.pytorch.ExportRequest;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.jobs.pytorch.PyTorchModule;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.loop.Trainable;
import org.eegsweep.training.program.ProgramNetwork;
import org.eegsweep.training.program.Route;
import org.eegsweep.training.verify.ProgramVerifier;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.lowering.Lowered;

/**
 * Exports, verifies and times PyTorch modules for benchmarks/imported.py, which takes turns with
 * it. The arguments are the Python interpreter, a workspace, the electrodes with commas between,
 * and the samples, rate and classes.
 *
 * <p>Each line of input gets one line of output. {@code open MODEL} takes a spec's {@code model:}
 * section, and answers with its engine, the largest share of a tolerance that it uses, its batch
 * and what keeps it off bigdl; or with {@code refused} and the reason. {@code time SECONDS MODEL}
 * answers with the milliseconds of a step. {@code close} frees the models.
 */
public final class ImportedStep {
  private static final int LARGEST_BATCH = 32;

  /**
   * A model gets the largest batch whose step has at most so many operations, and at least two
   * examples.
   */
  private static final double MOST_FLOPS = 6e10;

  private record Running(Model model, Batch batch) {}

  private final Workspace workspace;
  private final Exports exports;
  private final List<String> electrodes;
  private final double rate;
  private final Signature signature;
  private final Map<String, Running> open = new HashMap<>();
  private long steps;

  private ImportedStep(String[] arguments) {
    this.workspace = Workspace.open(arguments[1], new Configuration());
    this.exports = new Exports(Optional.of(arguments[0]), () -> workspace, note -> {});
    this.electrodes = List.of(arguments[2].split(",", -1));
    this.rate = Double.parseDouble(arguments[4]);
    this.signature =
        Signature.of(
            electrodes.size(), Integer.parseInt(arguments[3]), Integer.parseInt(arguments[5]));
  }

  public static void main(String[] arguments) throws IOException {
    ImportedStep server = new ImportedStep(arguments);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      try {
        System.out.println(server.answer(line));
      } catch (BadInput e) {
        System.out.println("refused " + e.problem());
      }
    }
    server.exports.close();
  }

  private String answer(String line) throws IOException {
    if (line.startsWith("open ")) {
      return open(line.substring("open ".length()));
    } else if (line.startsWith("time ")) {
      String[] words = line.split(" ", 3);
      return String.valueOf(
          milliseconds(Objects.requireNonNull(open.get(words[2])), Double.parseDouble(words[1])));
    }
    open.values().forEach(running -> running.model().close());
    open.clear();
    return "closed";
  }

  private String open(String section) throws IOException {
    Backbone backbone = BoundSection.parse(section, Backbone.class);
    if (!(backbone instanceof PyTorchModule module)) {
      start(
          section,
          Trainable.of(Graph.of(backbone, signature)),
          Engines.named(Engines.BIGDL),
          LARGEST_BATCH);
      return "bigdl";
    }
    Exports.Exported exported =
        exports.of(
            new ExportRequest(
                module, new Origin("benchmark", 0), signature, electrodes, rate, Set.of(0L)));
    Lowered lowered = Lowered.of(exported.program());
    Route route = Route.fastest(lowered);
    Engine engine = Engines.named(route.engine(Engines.AUTO));
    Trainable network =
        new ProgramNetwork(
            exported.program(), route, seed -> workspace.programs().initial(exported.id(), seed));
    VerificationResult result =
        ProgramVerifier.verify(network, workspace.programs().check(exported.id()), engine);
    if (!(result instanceof VerificationResult.Match match)) {
      throw new BadInput("On " + engine.name() + " it " + result.message());
    }
    int batch = LARGEST_BATCH;
    while (batch > 2 && (double) batch * exported.program().flops() > MOST_FLOPS) {
      batch /= 2;
    }
    start(section, network, engine, batch);
    return "%s %s %s %s"
        .formatted(
            engine.name(),
            match.worst(),
            batch,
            lowered instanceof Lowered.Obstacle obstacle
                ? obstacle.operator()
                : route == Route.GRAPH ? "" : "wide");
  }

  private void start(String section, Trainable network, Engine engine, int size) {
    Model model = network.compile(engine, BoundSection.parse("adam", Optimizer.class));
    model.load(network.initial(0));
    int[] all = IntStream.range(0, size).toArray();
    open.put(section, new Running(model, Workload.noise(signature, size).batch(all, 0, size)));
  }

  /**
   * The mean of as many steps as start within the time. The rate is low, so that the weights stay
   * near their start.
   */
  private double milliseconds(Running running, double seconds) {
    long start = System.nanoTime();
    int count = 0;
    do {
      running.model().learn(running.batch(), Noise.of(0, steps++));
      running.model().update(1e-6);
      count++;
    } while (System.nanoTime() - start < seconds * 1e9);
    return (System.nanoTime() - start) / 1e6 / count;
  }
}
