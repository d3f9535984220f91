package org.eegsweep.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who knows what. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.eegsweep");
  private static final Map<String, List<String>> LIBRARIES =
      Map.of(
          "Spark", List.of("org.apache.spark.."),
          "Hadoop", List.of("org.apache.hadoop..", "org.apache.parquet.."),
          "MLflow", List.of("org.mlflow.."),
          "engines",
              List.of(
                  "org.eegsweep.bigdl..",
                  "org.eegsweep.simd..",
                  "org.eegsweep.torch..",
                  "com.intel.analytics..",
                  "org.bytedeco.."));

  @ParameterizedTest(name = "{0} knows nothing of {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      core           | zoo training datasets reports jobs engines Spark Hadoop MLflow
      zoo            | training datasets reports jobs engines Spark Hadoop MLflow
      training       | datasets reports jobs engines Spark Hadoop MLflow
      bigdl          | datasets reports jobs Spark Hadoop MLflow
      datasets       | zoo training reports jobs engines Spark MLflow
      reports        | training jobs engines Spark MLflow
      jobs           | engines zoo.backbones zoo.attention zoo.blocks
      jobs.spec      | Spark Hadoop MLflow
      jobs.plan      | Spark MLflow
      jobs.workspace | Spark MLflow
      jobs.spark     | MLflow jobs.tracking
      jobs.tracking  | Spark
      """)
  void eachPartKeepsToItself(String part, String unknown) {
    String[] packages =
        Stream.of(unknown.split(" ", -1))
            .flatMap(
                name ->
                    LIBRARIES.getOrDefault(name, List.of("org.eegsweep." + name + "..")).stream())
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage("org.eegsweep." + part + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(CLASSES);
  }

  @Test
  void nothingFlowsBackAmongTheJobs() {
    slices().matching("org.eegsweep.jobs.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void nothingIsStoredByJavaSerialisation() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
        .check(CLASSES);
  }
}
