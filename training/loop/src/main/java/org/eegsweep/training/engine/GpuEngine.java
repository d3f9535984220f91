package org.eegsweep.training.engine;

/** An engine that can also train on a GPU. */
public interface GpuEngine extends Engine {
  /**
   * This engine on one GPU, by the address that Spark's discovery script reported.
   *
   * @throws org.eegsweep.core.BadInput if the engine cannot use that GPU
   */
  Engine on(String address);
}
