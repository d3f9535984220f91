package org.eegsweep.datasets.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.recording.ReadOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriggerDecoderTest {
  /**
   * A value holds for four samples, or for one if a quote follows it. A cue is its code, and the
   * value at whose start it lies.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      lines settle apart        | 0 1' 3 0 2' 6' 7 4' 0       | 3@1 7@4
      pulses of one sample      | 0 1' 0 1' 3' 0              | 1@1 1@3 3@4
      codes follow each other   | 0 3 1 2 0                   | 3@1 1@2 2@3
      states never rest         | 1 3 1 3 1                   | 1@0 3@1 1@2 3@3 1@4
      the second byte idles high| 65280 65281 65280 65282     | 1@1 2@3
      four lines idle high      | 240 241 240 242 240         | 1@1 2@3
      codes pull lines down     | 255 254 255 253 255         | 1@1 2@3
      two values are both codes | 254 255 254                 | 254@0 255@1 254@2
      a button within a cue     | 0 1 65 1 0 2 0              | 1@1 64@2 2@5
      a button across a cue     | 0 512 513 1 0 2 514 512 0   | 512@1 1@2 2@5 512@6
      a code in both bytes      | 0 258 0 1 0                 | 258@1 1@3
      a low line comes and goes | 0 1 3 1 0 2 0               | 1@1 3@2 2@5
      negative classes          | 0 -1 0 1 -1                 | -1@1 1@3 -1@4
      """)
  void decodes(String kind, String values, String cues) {
    Runs runs = new Runs();
    List<Integer> starts = new ArrayList<>();
    int sample = 0;
    for (String value : values.split(" ", -1)) {
      starts.add(sample);
      for (int end = sample + (value.endsWith("'") ? 1 : 4); sample < end; sample++) {
        runs.add(Long.parseLong(value.replace("'", "")));
      }
    }
    assertThat(
            new TriggerDecoder(runs.list(), 100, ReadOptions.NONE)
                .cues().stream().map(cue -> cue.code() + "@" + starts.indexOf(cue.sample())))
        .as(kind)
        .containsExactly(cues.split(" ", -1));
  }
}
