package org.eegsweep.reports.plots;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
  @ParameterizedTest
  @CsvSource({"0.13,0.71", "0,0", "0.001,0.001", "-3,1e30", "1,1.0000000001", "1e-320,2e-320"})
  void coversItsValuesWithAFewTicks(double least, double most) {
    Axis axis = Axis.covering("y", least, most, 0, 0, 100);
    assertThat(axis.ticks()).hasSizeBetween(2, 8);
    assertThat(axis.pixel(least)).isBetween(0.0, 100.0);
    assertThat(axis.pixel(most)).isBetween(0.0, 100.0);
  }

  @Test
  void epochsAreWhole() {
    Axis axis = Axis.covering("epoch", 1, 3, 1, 0, 100);
    assertThat(axis.ticks()).extracting(axis::text).containsExactly("1", "2", "3");
  }
}
