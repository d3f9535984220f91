package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.mkl.MKL;
import java.util.List;
import java.util.Optional;
import org.eegsweep.simd.Simd;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;

/**
 * The default engine: BigDL's graph and optimisers, with eegsweep's own layers and criterion, on
 * one core.
 */
public final class BigDlEngine implements Engine {
  /** The version pinned in bigdl-runtime. The version that BigDL itself reports is out of date. */
  private static final String VERSION = "2.4.0";

  @Override
  public String name() {
    return "bigdl";
  }

  @Override
  public Optional<String> obstacle() {
    String platform = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    if (!platform.equals("Linux on amd64")) {
      return Optional.of(
          "BigDL's libraries are for Linux on x86-64, and this is " + platform + ".");
    }
    String failure =
        "BigDL's MKL did not load. Check that java.io.tmpdir has room, and lets files be executed.";
    try {
      return MKL.isMKLLoaded() ? Optional.empty() : Optional.of(failure);
    } catch (LinkageError e) {
      return Optional.of(failure + " (" + e + ")");
    }
  }

  @Override
  public String description() {
    return "BigDL " + VERSION + ", " + Simd.description();
  }

  @Override
  public double relativeSpeed() {
    return MachineSpeed.RELATIVE;
  }

  @Override
  public List<String> warnings() {
    return Simd.obstacle()
        .map(why -> "Training is correct but several times slower, since " + why + ".")
        .stream()
        .toList();
  }

  @Override
  public Model compile(Graph graph, Optimizer optimizer) {
    MKL.setNumThreads(1); // The setting applies to this thread only.
    return new BigDlModel(graph, optimizer);
  }
}
