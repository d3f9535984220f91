package org.eegsweep.torch;

import java.util.List;
import java.util.Optional;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.GpuEngine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.ProgramEngine;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.program.Program;

/**
 * The engine for GPUs, and for machines where BigDL does not load. Constructing the engine loads no
 * native library.
 */
public final class TorchEngine implements GpuEngine, ProgramEngine {
  private final TorchDevice place;

  public TorchEngine() {
    this(TorchDevice.CPU);
  }

  private TorchEngine(TorchDevice place) {
    this.place = place;
  }

  @Override
  public String name() {
    return "torch";
  }

  @Override
  public Optional<String> obstacle() {
    return Libtorch.obstacle();
  }

  @Override
  public Engine on(String address) {
    return new TorchEngine(Cuda.open(address));
  }

  @Override
  public String description() {
    return "libtorch " + Libtorch.VERSION;
  }

  @Override
  public String device() {
    return place.name();
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public Model compile(Graph graph, Optimizer optimizer) {
    Libtorch.enter();
    return TorchModel.of(graph, optimizer, place);
  }

  @Override
  public Model compile(Program program, Optimizer optimizer) {
    Libtorch.enter();
    return TorchModel.of(program, optimizer, place);
  }
}
