package org.eegsweep.zoo.lowering;

import java.util.Map;
import java.util.Optional;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.program.Program;
import org.eegsweep.zoo.program.Step;

/** A program as graphs of the same weights, or the reason why it has none. */
public sealed interface Lowered {
  static Lowered of(Program program) {
    try {
      Graphs graphs =
          new Graphs(
              modes(program, program.modes(), 0),
              program.modesOfOne().map(traces -> modes(program, traces, Step.NO_BATCH)));
      // An optimiser's state passes from one training graph to the other.
      Unsupported.unless(
          graphs.modes(1).training().parameters() == graphs.modes().training().parameters(),
          "a branch that trains other weights for a batch of one");
      return graphs;
    } catch (Unsupported e) {
      return new Obstacle(String.valueOf(e.getMessage()));
    }
  }

  /**
   * The graphs of {@link Program.Modes}, without rewrites.
   *
   * @param counters what each training pass adds to the tensors that only count, such as a batch
   *     norm's number of batches
   */
  record Modes(Graph training, Graph evaluation, Map<String, Integer> counters) {}

  record Graphs(Modes modes, Optional<Modes> modesOfOne) implements Lowered {
    public Modes modes(int examples) {
      return examples == 1 ? modesOfOne.orElse(modes) : modes;
    }
  }

  /**
   * The program fits no graph.
   *
   * @param operator the first operator that no graph has, with what is special about its use
   */
  record Obstacle(String operator) implements Lowered {}

  private static Modes modes(Program program, Program.Modes traces, int batchAxis) {
    Lowering training = new Lowering(program, traces.training(), Lowering.Mode.TRAINING, batchAxis);
    return new Modes(
        training.graph(),
        new Lowering(program, traces.evaluation(), Lowering.Mode.EVALUATION, batchAxis).graph(),
        training.counters());
  }
}
