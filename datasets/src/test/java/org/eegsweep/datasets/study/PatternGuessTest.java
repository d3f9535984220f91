package org.eegsweep.datasets.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternGuessTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.edf                                                  | a.edf
      one.edf two.edf                                        | {run}.edf
      S01.edf S02.edf                                        | S{subject}.edf
      P1_1.bdf P1_2.bdf P2_1.bdf                             | P{subject}_{run}.bdf
      ann/x.edf bo/x.edf                                     | {subject}/x.edf
      ann/day1/r1.set ann/day2/r1.set ann/day2/r2.set bo/day1/r1.set | {subject}/day{session}/r{run}.set
      s1/run1_0412.edf s1/run2_0413.edf s2/run1_0501.edf     | s{subject}/run{run}_*.edf
      rec-left.edf rec-right-2.edf                           | rec-{run}.edf
      """)
  void namesThePartsInWhichPathsDiffer(String paths, String pattern) {
    assertThat(PatternGuess.of(List.of(paths.split(" ", -1)))).isEqualTo(pattern);
  }
}
