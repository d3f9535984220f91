package org.eegsweep.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void dropsTheMark(String charset) {
    assertThat(TextDecoder.decode("\uFEFFa: µ\r\nb\rc".getBytes(Charset.forName(charset))))
        .isEqualTo("a: µ\nb\nc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void needsNoMark(String charset) {
    for (String text : List.of("a: 5 µV – €", "name: café", "")) {
      assertThat(TextDecoder.decode(text.getBytes(Charset.forName(charset)))).isEqualTo(text);
    }
  }
}
