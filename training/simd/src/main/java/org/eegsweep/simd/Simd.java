package org.eegsweep.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * Hands out the arithmetic for this JVM: on the Vector API where it can, and else in plain loops.
 *
 * <p>Every routine gives the same bits interpreted and compiled. That rules out the Vector API's
 * own {@code exp} and {@code reduceLanes}, whose results may change when the JIT takes over.
 */
public final class Simd {
  private static final Optional<String> OBSTACLE = findObstacle();

  static {
    if (OBSTACLE.isEmpty()) {
      Operators.setUp();
    }
  }

  private Simd() {}

  /** Why the plain loops are in use, and how to mend it. */
  public static Optional<String> obstacle() {
    return OBSTACLE;
  }

  public static MatrixProducts products() {
    return OBSTACLE.isEmpty() ? VectorMatrixProducts.create() : new MatrixProducts();
  }

  public static Elementwise maps() {
    return OBSTACLE.isEmpty() ? VectorElementwise.create() : new Elementwise();
  }

  public static Exponentials curves() {
    return OBSTACLE.isEmpty() ? VectorExponentials.create() : new Exponentials();
  }

  public static Activations activations() {
    return OBSTACLE.isEmpty() ? VectorActivations.create() : new Activations();
  }

  public static AttentionWeights attention() {
    return OBSTACLE.isEmpty() ? VectorAttentionWeights.create() : new AttentionWeights();
  }

  public static HeadProducts headProducts() {
    return OBSTACLE.isEmpty() ? VectorHeadProducts.create() : new HeadProducts(1);
  }

  public static Copies moves() {
    return OBSTACLE.isEmpty() ? VectorCopies.create() : new Copies();
  }

  public static BundleFilters series() {
    return OBSTACLE.isEmpty() ? VectorBundleFilters.create() : new BundleFilters(1);
  }

  public static RunFilters runs() {
    return OBSTACLE.isEmpty() ? VectorRunFilters.create() : new RunFilters(1);
  }

  public static SymmetricMixes symmetricMixes() {
    return OBSTACLE.isEmpty() ? VectorSymmetricMixes.create() : new SymmetricMixes(1);
  }

  public static GaussParts gaussParts() {
    return OBSTACLE.isEmpty() ? VectorGaussParts.create() : new GaussParts(1);
  }

  /** The transform of blocks of a size, which is a power of two from 16 on. */
  public static BundleFourier fourier(int size) {
    return new BundleFourier(
        OBSTACLE.isEmpty() ? VectorButterflies.create() : new Butterflies(), size);
  }

  /** An instance serves one thread. */
  public static PooledElu pooledElu() {
    return OBSTACLE.isEmpty() ? VectorPooledElu.create() : new PooledElu(1);
  }

  /** An instance serves one thread. */
  public static Reductions sums() {
    return OBSTACLE.isEmpty() ? VectorReductions.create() : new Reductions();
  }

  /** The instructions in use, for provenance. */
  public static String description() {
    return OBSTACLE.isEmpty() ? products().lanes() * Float.SIZE + "-bit vectors" : "no vectors";
  }

  private static Optional<String> findObstacle() {
    if (!hasVectorApi()) {
      return Optional.of(
          "this JVM lacks the Vector API. Start it with --add-modules jdk.incubator.vector");
    }
    return fuses() ? Optional.empty() : Optional.of("this processor has no fused multiply-add");
  }

  /** The module may have been loaded after the JVM's start, and is then not in the boot layer. */
  private static boolean hasVectorApi() {
    try {
      Class.forName(
          "jdk.incubator.vector.Vector",
          /* initialize= */ false,
          ClassLoader.getPlatformClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /** Without the instruction, the JVM emulates each fused multiply-add with BigDecimal. */
  private static boolean fuses() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null || Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return true;
    }
  }
}
