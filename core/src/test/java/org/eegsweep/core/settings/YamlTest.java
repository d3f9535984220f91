package org.eegsweep.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest {
  static Value read(String text) throws IOException {
    return Yaml.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "a.yaml");
  }

  @Test
  void keepsScalarsAsWrittenAndMerges() throws IOException {
    assertThat(read("b: &x {p: 0011, q: ~}\na: {<<: *x, q: 'null'}").json())
        .isEqualTo("{\"a\":{\"p\":\"0011\",\"q\":\"null\"},\"b\":{\"p\":\"0011\",\"q\":null}}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a \"b\" \\ é", "😀", "tab\tand\nline", "a\u0085b\u2028 c", "\u007f\u0090"})
  void readsItsOwnJson(String text) {
    Origin origin = new Origin("x", 0);
    Value value = new Value.Section(Map.of(text, new Value.Scalar(text, origin)), origin);
    assertThat(Yaml.parse(value.json(), "x")).isEqualTo(value);
  }

  @Test
  void refusesWithTheLine() {
    Map.of(
            "a: 1\na: 2", "a.yaml:2: Repeated key \"a\"",
            "a:\n\tb: 1", "a.yaml:2: Cannot read YAML",
            "a: 1\nb: *x", "a.yaml:2: Unknown alias *x",
            "a: 1\n---\nb: 1", "a.yaml:3: Cannot read a second YAML document",
            "a: 1\nb: \u0001", "a.yaml:2: Cannot read YAML: it holds the control character U+0001",
            "a: &x [*x]", "a.yaml:1: Unknown alias")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(BadInput.class)
                    .hasMessageStartingWith(message));
  }

  @Test
  void boundsSizeDepthAndAliases() {
    String doubling =
        IntStream.range(0, 25)
            .mapToObj(i -> "k%2$s: &a%2$s [*a%1$s, *a%1$s]\n".formatted(i, i + 1))
            .collect(Collectors.joining("", "k0: &a0 x\n", ""));
    assertThatThrownBy(() -> read(doubling)).hasMessageContaining("aliases expanded");
    assertThatThrownBy(() -> read("[".repeat(5000))).hasMessageContaining("levels deep");
    assertThatThrownBy(() -> read("#".repeat(Yaml.MAX_BYTES + 1))).hasMessageContaining("1 MiB");
  }

  @Test
  void readsNoBreakSpacesAsSpaces() throws IOException {
    assertThat(read("a:\n\u00A0\u00A0b:\u00A01").json()).isEqualTo("{\"a\":{\"b\":\"1\"}}");
  }
}
