package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.WrittenFiles;
import org.eegsweep.datasets.formats.arrays.ArrayFile;
import org.eegsweep.datasets.formats.arrays.SignalArray;
import org.eegsweep.datasets.formats.arrays.Variable;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.DataFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest {
  @TempDir Path folder;

  private static ArrayFile open(Path file) {
    return new ArrayFile(DataFile.of(file.toString(), Specs.CONF));
  }

  private static <T> T with(String name, Function<Variable, T> work) {
    return open(WrittenFiles.file("arrays/" + name)).with(work);
  }

  private static float[][] cube(Variable x) {
    return x.signal(Axis.TRIALS, Axis.CHANNELS, Axis.SAMPLES).read(new int[] {0});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.mat",
        "packed.mat",
        "v73.mat",
        "old.h5",
        "latest.h5",
        "plain.npz",
        "packed.npz",
        "half.npz",
        "p0.pkl",
        "p1.pkl",
        "p2.pkl",
        "p3.pkl",
        "p4.pkl",
        "p5.pkl",
        "py2-0.pkl",
        "py2-1.pkl",
        "py2-2.pkl",
        "fortran4.pkl",
        "fortran5.pkl",
        "turned4.pkl",
        "turned5.pkl"
      })
  void everyContainerGivesTheSameValues(String name) {
    with(
        name,
        root -> {
          assertThat(root.field("x").shape()).containsExactly(3, 4, 700);
          SignalArray x = root.field("x").signal(Axis.values());
          assertThat(x.read(new int[] {3, 1, 3}))
              .isDeepEqualTo(
                  new float[][] {
                    WrittenFiles.wave(3, 0, 2100),
                    WrittenFiles.wave(1, 0, 2100),
                    WrittenFiles.wave(3, 0, 2100)
                  });
          assertThat(root.field("n").text()).isEqualTo("3");
          assertThat(root.field("half").number()).isEqualTo(-2.5);
          assertThat(root.field("name").text()).isEqualTo("Fpµ");
          assertThat(root.field("row").numbers()).containsExactly(1, -2, 300);
          assertThat(root.names()).doesNotContain("elsewhere");
          return root;
        });
  }

  @Test
  void readsEveryTypeOfNumber() {
    List<String> texts =
        with("types.npz", root -> root.names().stream().map(n -> root.field(n).text()).toList());
    assertThat(texts).hasSize(12).startsWith("0 1 1");
    assertThat(texts.subList(1, 12)).containsOnly("0 1 100");
    assertThat(with("x.npy", ArraysTest::cube)[0]).isEqualTo(WrittenFiles.wave(0, 0, 2100));
  }

  @ParameterizedTest
  @ValueSource(strings = {"6.1_SOL2", "6.5.1_GLNX86", "7.1_GLNX86", "7.4_GLNX86"})
  void readsWhatMatlabWroteInEitherByteOrder(String version) {
    Function<String, String> file = name -> "matlab/test" + name + "_" + version + ".mat";
    double[] matrix = with(file.apply("matrix"), root -> root.field("testmatrix").numbers());
    assertThat(matrix).containsExactly(1, 2, 3, 4, 5, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0);
    List<String> rows =
        with(file.apply("stringarray"), root -> root.field("teststringarray").texts());
    assertThat(rows).containsExactly("one", "two", "three");
    String field =
        with(
            file.apply("structarr"),
            root -> root.field("teststructarr").elements().get(1).field("two").text());
    assertThat(field).isEqualTo("number 2");
    String cell = with(file.apply("cell"), root -> root.field("testcell").elements().get(3).text());
    assertThat(cell).isEqualTo("1 2 3");
    assertThatThrownBy(
            () -> with(file.apply("complex"), root -> root.field("testcomplex").numbers()))
        .hasMessageContaining("testcomplex holds complex numbers");
  }

  @Test
  void readsMatlabsOwnHdf5() {
    double[] angles =
        with("matlab/testhdf5_7.4_GLNX86.mat", root -> root.field("testdouble").numbers());
    assertThat(angles)
        .containsExactly(
            IntStream.range(0, 9).mapToDouble(i -> i * Math.PI / 4).toArray(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"code0.pkl", "code4.pkl"})
  void aPickleCannotRunCode(String name) {
    assertThatThrownBy(() -> with(name, Variable::names))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(name, "asks for posix.mkdir", "Only arrays and plain values");
    assertThat(WrittenFiles.file("arrays/ran")).doesNotExist();
  }

  @Test
  void aHugeClaimIsRefused() {
    assertThatThrownBy(() -> with("huge.npy", ArraysTest::cube))
        .hasMessageContainingAll("huge.npy", "[1000000, 64, 1000000] has 8 bytes");
  }

  @Test
  void aFlippedBitInAnArchiveIsNoticed() throws IOException {
    byte[] bytes = Files.readAllBytes(WrittenFiles.file("arrays/plain.npz"));
    bytes[1000] ^= 1;
    Path file = Files.write(folder.resolve("flipped.npz"), bytes);
    assertThatThrownBy(() -> open(file).with(root -> cube(root.field("x"))))
        .hasMessageContainingAll("flipped.npz", "checksum of x.npy differs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.mat",
        "packed.mat",
        "v73.mat",
        "old.h5",
        "latest.h5",
        "plain.npz",
        "packed.npz",
        "p0.pkl",
        "p2.pkl",
        "turned5.pkl",
        "py2-0.pkl",
        "py2-2.pkl"
      })
  void mutationsGiveAResultOrOurError(String name) throws IOException {
    Path file = WrittenFiles.copy("arrays/" + name, folder.resolve(name));
    Mutations.check(
        file,
        Integer.getInteger("mutations", 300),
        () ->
            open(file)
                .with(
                    root ->
                        List.of(
                            root.field("name").text(),
                            root.field("row").text(),
                            cube(root.field("x")))));
  }
}
