package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrainVisionTest {
  private static final String HEADER =
      """
      Brain Vision Data Exchange Header File Version 1.0
      [Common Infos]
      DataFile=old.eeg
      MarkerFile=old.vmrk
      DataFormat=%s
      DataOrientation=%s
      NumberOfChannels=2
      SamplingInterval=3333.333
      [Binary Infos]
      BinaryFormat=%s
      [ASCII Infos]
      DecimalSymbol=,
      SkipLines=1
      SkipColumns=1
      [Channel Infos]
      Ch1=C3\\1ä,,0.5,µV
      Ch2=EOG,,,mV
      """;

  private final Path folder;
  private final Path header;

  BrainVisionTest(@TempDir Path folder) {
    this.folder = folder;
    header = folder.resolve("a.vhdr");
  }

  /** Three samples of two channels, in files that were renamed after they were written. */
  private void write(String orientation, String type, Charset charset) throws IOException {
    boolean vectorized = orientation.equals("VECTORIZED");
    byte[] bytes = new byte[100];
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int value :
        vectorized ? new int[] {2, 4, 6, -1, -2, -3} : new int[] {2, -1, 4, -2, 6, -3}) {
      switch (type) {
        case "INT_16" -> data.putShort((short) value);
        case "INT_32" -> data.putInt(value);
        default -> data.putFloat(value);
      }
    }
    Files.write(folder.resolve("A.EEG"), Arrays.copyOf(bytes, data.position()));
    if (type.equals("ASCII")) {
      Files.writeString(
          folder.resolve("A.EEG"),
          vectorized ? "title\nC3 2,0 4 6\nEOG -1 -2 -3\n" : "title\n1 2,0 -1\n2 4 -2\n3\t6  -3\n");
    }
    Files.writeString(
        header,
        HEADER.formatted(type.equals("ASCII") ? type : "BINARY", orientation, type),
        charset);
    Files.writeString(
        folder.resolve("a.vmrk"),
        "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=Comment,größer,2,1,0\nMk3=New Segment,,3,1,0\n",
        charset);
  }

  @ParameterizedTest
  @CsvSource({
    "MULTIPLEXED,INT_16,UTF-8", "VECTORIZED,INT_16,ISO-8859-1", "MULTIPLEXED,INT_32,ISO-8859-1",
    "VECTORIZED,IEEE_FLOAT_32,UTF-8", "MULTIPLEXED,ASCII,UTF-8", "VECTORIZED,ASCII,UTF-8"
  })
  void readsEveryLayout(String orientation, String type, Charset charset) throws IOException {
    write(orientation, type, charset);
    Recording recording = Specs.open(header);
    assertThat(recording.read(new int[] {1, 0}))
        .isEqualTo(new float[][] {{-1000, -2000, -3000}, {1, 2, 3}});
    assertThat(recording.header().channels())
        .containsExactly(
            new Header.Channel("C3,ä", "µV", 300),
            new Header.Channel("EOG", "mV", 300, Header.Role.OTHER));
    assertThat(recording.header().labels()).containsExactly("größer", "New Segment");
    assertThat(recording.header().segments())
        .containsExactly(
            new Header.Segment(0, 2 / 300.0), new Header.Segment(2 / 300.0, 1 / 300.0));
    assertThat(recording.files()).hasSize(3);
  }

  @Test
  void namesTheFileThatIsMissingOrCutOff() throws IOException {
    write("MULTIPLEXED", "INT_16", StandardCharsets.UTF_8);
    Files.write(folder.resolve("A.EEG"), new byte[7]);
    assertThat(Specs.open(header).header().warnings())
        .anyMatch(warning -> warning.contains("A.EEG is cut short"));
    write("VECTORIZED", "INT_16", StandardCharsets.UTF_8);
    Files.delete(folder.resolve("a.vmrk"));
    assertThatThrownBy(() -> Specs.open(header)).hasMessageContainingAll("MarkerFile", "old.vmrk");
    Files.write(folder.resolve("A.EEG"), new byte[7]);
    assertThatThrownBy(() -> Specs.open(header)).hasMessageContaining("A.EEG: it is cut off");
  }

  @ParameterizedTest
  @CsvSource({"a.vhdr,INT_16", "a.vhdr,ASCII", "a.vmrk,INT_16", "A.EEG,ASCII"})
  void mutationsGiveAResultOrOurOwnError(String name, String type) throws IOException {
    write("VECTORIZED", type, StandardCharsets.UTF_8);
    Mutations.check(folder.resolve(name), header, 300);
  }
}
