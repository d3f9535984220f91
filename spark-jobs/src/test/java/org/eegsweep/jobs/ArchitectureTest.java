package org.eegsweep.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dependencies that each package may have. */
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
          core           | zoo training datasets reports jobs api engines Spark Hadoop MLflow
          zoo            | training datasets reports jobs api engines Spark Hadoop MLflow
          training       | datasets reports jobs api engines Spark Hadoop MLflow
          bigdl          | datasets reports jobs api Spark Hadoop MLflow
          classical      | datasets reports jobs api engines Spark Hadoop MLflow
          datasets       | zoo training reports jobs api engines Spark MLflow
          reports        | training jobs api engines Spark MLflow
          jobs           | engines zoo.backbones zoo.attention zoo.blocks
          jobs.spec      | Spark Hadoop MLflow jobs.plan jobs.workspace
          jobs.plan      | Spark MLflow jobs.prepare jobs.train jobs.collect jobs.report
          jobs.prepare   | MLflow jobs.tracking jobs.train jobs.collect jobs.report
          jobs.train     | MLflow jobs.tracking jobs.collect jobs.report
          jobs.collect   | Spark MLflow jobs.tracking jobs.report
          jobs.report    | MLflow jobs.tracking jobs.driver
          jobs.workspace | Spark MLflow
          jobs.spark     | MLflow jobs.tracking jobs.plan
          jobs.tracking  | Spark
          jobs.driver    | api jobs.cli
          jobs.cli       | jobs.driver jobs.prepare jobs.train jobs.collect jobs.report jobs.search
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
  void noPackagesOfAnyModuleFormACycle() {
    slices().matching("org.eegsweep.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aSpecsNameForADataSetDoesNotDependOnTheSpec() {
    noClasses()
        .that()
        .haveSimpleName("DataSetName")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("DataSpec")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsConfiguresLoggingOrOwnsSpark() {
    ClassesShould library =
        noClasses().that().resideOutsideOfPackages("..cli..", "org.eegsweep.testing..").should();
    library
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
    library.dependOnClassesThat().resideInAPackage("org.apache.logging..").check(CLASSES);
    library
        .callMethod(SparkSession.class, "builder")
        .orShould()
        .callMethod(SparkSession.class, "stop")
        .orShould()
        .callMethod(SparkContext.class, "stop")
        .check(CLASSES);
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(Needs.root())) {
      assertThat(
              files
                  .filter(
                      file -> file.toString().matches("(?!.*/target/).*/src/main/java/.*\\.java"))
                  .map(Path::getParent)
                  .distinct())
          .isNotEmpty()
          .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
    }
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
