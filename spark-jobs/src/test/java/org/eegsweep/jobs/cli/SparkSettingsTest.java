package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.eegsweep.core.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      local       | task     | 1    | auto  | Cannot use a GPU under master local, where
      local[2, 3] | task     | 0.25 | torch | Cannot use a GPU under master local[2, 3], where
      local[*]    | executor | 1    | auto  | Cannot use a GPU under master local[*], where
      local[*]    | driver   | 1    | auto  | Cannot use a GPU under master local[*], where
      yarn        | task     | 2    | auto  | Cannot train a cell on several GPUs
      yarn        | task     | half | auto  | Cannot read spark.task.resource.gpu.amount=half
      yarn        | executor | 1    | auto  | Cannot use the executors' GPUs
      yarn        | task     | 1    | bigdl | Cannot use a GPU with engine bigdl
      yarn        | task     | 1    | auto  | Cannot use a GPU without the torch engine
      local       | task     | 0    | torch | Cannot find the jar of engine torch
      local       | task     | 0    | troch | Cannot find engine "troch". Did you mean "torch"?
      """)
  void refuses(String master, String who, String amount, String engine, String message) {
    assertThatThrownBy(() -> settings(master, who, amount).checkEngine(engine))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void executorsCountGpusAsTheDiscoveryScriptDoes() {
    SparkConf spark = settings("yarn", "task", "0.5").spark("sweep");
    assertThat(spark.get("spark.executorEnv.CUDA_DEVICE_ORDER")).isEqualTo("PCI_BUS_ID");
    assertThat(spark.get("spark.executor.resource.gpu.amount")).isEqualTo("1");
  }

  private static SparkSettings settings(String master, String who, String amount) {
    Map<String, String> conf = Map.of("spark." + who + ".resource.gpu.amount", amount);
    return new SparkSettings(Optional.of(master), conf);
  }
}
