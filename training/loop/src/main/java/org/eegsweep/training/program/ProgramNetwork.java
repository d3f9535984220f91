package org.eegsweep.training.program;

import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.ProgramEngine;
import org.eegsweep.training.loop.Trainable;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.lowering.Lowered;
import org.eegsweep.zoo.program.Program;
import org.eegsweep.zoo.program.StoredTensor;

/**
 * A stored program on one of its routes.
 *
 * @param seeds reads the initial weights that PyTorch drew for a seed
 */
public record ProgramNetwork(Program program, Route route, LongFunction<Map<String, float[]>> seeds)
    implements Trainable {
  @Override
  public Signature signature() {
    return program.signature();
  }

  @Override
  public Model compile(Engine engine, Optimizer optimizer) {
    if (route == Route.GRAPH && Lowered.of(program) instanceof Lowered.Graphs graphs) {
      return new LoweredModel(graphs, graph -> engine.compile(graph.rewritten(), optimizer));
    } else if (engine instanceof ProgramEngine interpreter) {
      return interpreter.compile(program, optimizer);
    }
    throw new BadInput(
        "Cannot run this PyTorch module on engine %s. Use --engine auto or torch."
            .formatted(engine.name()));
  }

  @Override
  public Map<String, float[]> initial(long seed) {
    return seeds.apply(seed);
  }

  @Override
  public Map<String, List<Integer>> shapes() {
    return program.variables().stream()
        .collect(Collectors.toMap(StoredTensor::name, StoredTensor::shape));
  }
}
