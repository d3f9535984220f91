package org.eegsweep.reports.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
  @ParameterizedTest
  @CsvSource({"0.13,0.71", "0,0", "0.001,0.001", "-3,1e30", "1,1.0000000001", "1e-320,2e-320"})
  void coversItsValuesWithAFewTicks(double least, double most) {
    List<BigDecimal> ticks = axis(Scale.linear("y"), least, most).ticks();
    assertThat(ticks).hasSizeBetween(2, 8);
    assertThat(ticks.get(0).doubleValue()).isLessThanOrEqualTo(least);
    assertThat(ticks.get(ticks.size() - 1).doubleValue()).isGreaterThanOrEqualTo(most);
  }

  @Test
  void epochsAreWhole() {
    Axis axis = axis(Scale.whole("epoch"), 1, 3);
    assertThat(axis.ticks()).extracting(axis::text).containsExactly("1", "2", "3");
  }

  @Test
  void aLogAxisHasRoundTicksAndLeavesOutZero() {
    Axis narrow = axis(Scale.log("r"), 0, 1, 16);
    Axis wide = axis(Scale.log("lr"), 2e-7, 0.01);
    assertThat(narrow.ticks()).extracting(narrow::text).containsExactly("1", "2", "5", "10", "20");
    assertThat(wide.ticks()).extracting(wide::text).startsWith("1e-7", "1e-6").endsWith("0.01");
    assertThat(wide.pixel(1e-4)).isCloseTo(60, within(1e-9));
  }

  private static Axis axis(Scale scale, double... values) {
    return Axis.covering(scale, DoubleStream.of(values), 0, 100);
  }
}
