package org.eegsweep.jobs;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.GpuEngine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;

/** Takes any made-up GPU, and trains on the CPU, but only once a second cell has joined it. */
public record PairedEngine(String device) implements GpuEngine {
  private static final CountDownLatch PAIR = new CountDownLatch(2);

  public PairedEngine() {
    this("none");
  }

  @Override
  public Engine on(String address) {
    return new PairedEngine(address);
  }

  @Override
  public String name() {
    return "paired";
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  @Override
  public String description() {
    return "counting by " + System.getenv("CUDA_DEVICE_ORDER");
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public Model compile(Graph graph, Optimizer optimizer) {
    PAIR.countDown();
    try {
      if (!PAIR.await(2, TimeUnit.MINUTES)) {
        throw new IllegalStateException("No second cell came to GPU " + device);
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return Engines.named("bigdl").compile(graph, optimizer);
  }
}
