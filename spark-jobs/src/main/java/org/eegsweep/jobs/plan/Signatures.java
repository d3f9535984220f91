package org.eegsweep.jobs.plan;

import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/** Tells the model zoo what the data looks like, since neither module knows the other. */
public final class Signatures {
  private Signatures() {}

  public static Signature of(Preprocessing preprocessing) {
    return new Signature(
        preprocessing.shapes().stream().map(Shape::new).toList(), preprocessing.classes().size());
  }
}
