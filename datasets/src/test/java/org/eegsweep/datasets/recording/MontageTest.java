package org.eegsweep.datasets.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MontageTest {
  /** The angles of the inner sites are those of a spherical 10-20 cap, whose ring is at 72°. */
  @ParameterizedTest
  @CsvSource({
    "Cz, 0, 0",
    "Fpz, 72, 0",
    "Fp1, 72, -18",
    "AF8, 72, 36",
    "F7, 72, -54",
    "C3, 36, -90",
    "C6, 54, 90",
    "C1h, 9, -90",
    "T9, 90, -90",
    "TP10, 90, 108",
    "O2, 72, 162",
    "Iz, 90, 180",
    "OI1h, 81, -171",
    "F3, 47.7, -38.4",
    "P4, 47.7, 141.6"
  })
  void sitesLieWhereTheSystemPutsThem(String name, double fromTop, double fromNose) {
    Montage.Position site = at(name);

    assertThat(90 * Math.hypot(site.x(), site.y())).isCloseTo(fromTop, within(0.5));
    assertThat(Math.toDegrees(Math.atan2(site.x(), site.y()))).isCloseTo(fromNose, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "T3, T7",
    "T6, P8",
    "CB1, I1",
    "Fc5., FC5",
    "EEG FP1-REF, Fp1",
    "C3-A2, C3",
    "EEG:Cz, CZ"
  })
  void otherSpellingsAreTheSameSite(String spelling, String name) {
    assertThat(at(spelling)).isEqualTo(at(name));
  }

  @Test
  void aHalfSiteLiesAmidItsFourNeighbours() {
    List<Montage.Position> around =
        Stream.of("FC3", "FC5", "C3", "C5").map(MontageTest::at).toList();

    assertThat(at("FCC5h").x())
        .isCloseTo(around.stream().mapToDouble(p -> p.x() / 4).sum(), within(0.01));
    assertThat(at("FCC5h").y())
        .isCloseTo(around.stream().mapToDouble(p -> p.y() / 4).sum(), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"E1", "EOG", "C11", "Fp5", "C3-C4", "C3#2", "Z", ""})
  void otherNamesHaveNoPosition(String name) {
    assertThat(Montage.of(name)).isEmpty();
  }

  private static Montage.Position at(String name) {
    return Montage.of(name).orElseThrow();
  }
}
