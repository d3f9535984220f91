package org.eegsweep.jobs.doctor;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judges what a machine reports of itself against what Spark and the torch jars need. */
final class Requirements {
  /**
   * The libraries that libtorch_cuda.so names as needed, apart from the system's and its own jar's.
   */
  static final List<String> CUDA_LIBRARIES =
      List.of(
          "libcudart.so.13",
          "libcublas.so.13",
          "libcublasLt.so.13",
          "libcudnn.so.9",
          "libcufft.so.12",
          "libcufile.so.0",
          "libcupti.so.13",
          "libcurand.so.10",
          "libcusolver.so.12",
          "libcusparse.so.12",
          "libnccl.so.2");

  private static final Pattern VERSION = Pattern.compile("(\\d{1,4})\\.(\\d{1,3})");

  /** A GPU as nvidia-smi lists it. */
  record Gpu(String index, String uuid, String driver, String capability, String name) {
    static final String QUERY = "--query-gpu=index,uuid,driver_version,compute_cap,name";

    static List<Gpu> all(String listing) {
      return listing
          .lines()
          .map(line -> line.split(",\\s*", 5))
          .filter(fields -> fields.length == 5)
          .map(fields -> new Gpu(fields[0], fields[1], fields[2], fields[3], fields[4]))
          .toList();
    }
  }

  private Requirements() {}

  static Finding java(Runtime.Version version) {
    return version.feature() <= 22
        ? Finding.ok("Java", version.toString())
        : new Finding(
            "Java",
            Finding.Level.FAILED,
            version.toString(),
            "Spark 3.5 crashes on Java 23 and later. Use Java 17.");
  }

  /** {@code level} is that of a glibc too old for the torch engine. */
  static Finding glibc(String reported, Finding.Level level) {
    String fact = reported.isBlank() ? "not found" : reported.strip();
    return isAtLeast(reported, 2, 35)
        ? Finding.ok("glibc", fact)
        : new Finding(
            "glibc",
            level,
            fact,
            "The torch engine, and so any GPU, needs 2.35 or later. Use the container of docker/apptainer.def.");
  }

  static Finding driver(Gpu gpu) {
    return isAtLeast(gpu.driver(), 580, 0)
        ? Finding.ok("NVIDIA's driver", gpu.driver())
        : new Finding(
            "NVIDIA's driver",
            Finding.Level.FAILED,
            gpu.driver(),
            "CUDA 13 needs 580 or later. Ask for an upgrade, or train on the CPU.");
  }

  static Finding capability(Gpu gpu) {
    String fact = gpu.name() + ", sm_" + gpu.capability().replace(".", "");
    return isAtLeast(gpu.capability(), 7, 5)
        ? Finding.ok("GPU " + gpu.index(), fact)
        : new Finding(
            "GPU " + gpu.index(),
            Finding.Level.FAILED,
            fact,
            "libtorch is built for sm_75 and later. Ask for a T4, an A100 or a newer card.");
  }

  static Finding libraries(Predicate<String> isPresent) {
    List<String> lacking = CUDA_LIBRARIES.stream().filter(isPresent.negate()).toList();
    return lacking.isEmpty()
        ? Finding.ok("CUDA's libraries", "all are there")
        : new Finding(
            "CUDA's libraries",
            Finding.Level.FAILED,
            "cannot find " + String.join(", ", lacking),
            "Run python3 bin/lib/cuda_libraries.py fetch FOLDER, and put FOLDER in LD_LIBRARY_PATH.");
  }

  private static boolean isAtLeast(String text, int major, int minor) {
    Matcher version = VERSION.matcher(text);
    return version.find()
        && 1000 * Integer.parseInt(version.group(1)) + Integer.parseInt(version.group(2))
            >= 1000 * major + minor;
  }
}
