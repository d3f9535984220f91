package org.eegsweep.jobs.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class StartupSettingsTest {
  @Test
  void aClusterSessionIsToldEachSettingThatItLacks() {
    assertThat(
            StartupSettings.warnings(
                Map.of("spark.master", "yarn", "spark.task.resource.gpu.amount", "1"),
                Map.of("OMP_NUM_THREADS", "1")))
        .map(warning -> warning.replaceFirst(".*? with ", ""))
        .anyMatch(
            advice ->
                advice.contains(
                    "spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector"))
        .contains(
            "--conf spark.executorEnv.OMP_NUM_THREADS=1 --conf spark.executorEnv.MKL_NUM_THREADS=1.",
            "--conf spark.executorEnv.CUDA_DEVICE_ORDER=PCI_BUS_ID.")
        .hasSize(4);
  }

  @Test
  void aSessionThatTheCommandLineStartsLacksNone() {
    SparkConf conf =
        new SparkConf(/* loadDefaults= */ false)
            .setMaster("yarn")
            .set("spark.task.resource.gpu.amount", "1");
    StartupSettings.addTo(conf);
    assertThat(
            StartupSettings.warnings(
                Stream.of(conf.getAll()).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2)),
                Map.of()))
        .isEmpty();
  }

  @Test
  void inLocalModeThisProcessCounts() {
    assertThat(
            StartupSettings.warnings(
                Map.of("spark.master", "local[2]"), Map.of("OMP_NUM_THREADS", "1")))
        .singleElement(InstanceOfAssertFactories.STRING)
        .endsWith("Start Spark with MKL_NUM_THREADS=1 in its environment.");
  }
}
