package org.eegsweep.training.engine;

import org.eegsweep.training.Optimizer;
import org.eegsweep.zoo.program.Program;

/** An engine that can also run a PyTorch module's stored program, operator by operator. */
public interface ProgramEngine extends Engine {
  /** The model's weights are the program's {@link Program#variables}. The caller must load them. */
  Model compile(Program program, Optimizer optimizer);
}
