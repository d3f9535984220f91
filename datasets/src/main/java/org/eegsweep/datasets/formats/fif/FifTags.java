package org.eegsweep.datasets.formats.fif;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.formats.binary.SampleType;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ForwardInput;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The tags of one FIF file. Each has a kind, a type, a size and the place of the next, and blocks
 * group them.
 */
final class FifTags {
  static final int INFO_BLOCK = 101;
  static final int CHANNEL_BLOCK = 113;
  static final int PROJECTOR_BLOCK = 314;
  static final int BAD_CHANNELS_BLOCK = 359;
  static final int EVENTS_BLOCK = 361;
  static final int EPOCHS_BLOCK = 373;
  static final int ANNOTATIONS_BLOCK = 3810;
  static final int METADATA_BLOCK = 3811;

  static final int RATE = 201;
  static final int CHANNEL = 203;
  static final int DATE = 204;
  static final int TEXT = 206;
  static final int FIRST_SAMPLE = 208;
  static final int LAST_SAMPLE = 209;
  static final int LONG_NAME = 258;
  static final int BUFFER = 300;
  static final int SKIP = 301;
  static final int EPOCHS = 302;
  static final int NAMES = 3507;
  static final int PROJECTOR_ACTIVE = 3560;
  static final int EVENTS = 3561;
  static final int ONSETS = 3568;
  static final int ENDS = 3569;

  /** Raw data as MNE writes it, as the acquisition does, and with active shielding. */
  static final Set<Integer> RAW_BLOCKS = Set.of(102, 112, 119);

  private static final int BLOCK_START = 104;
  private static final int BLOCK_END = 105;
  private static final int LINK_BLOCK = 118;
  private static final int LINK_ROLE = 115;
  private static final int LINK_NAME = 118;
  private static final int NEXT_FILE = 2;
  private static final int HEAD = 16;
  private static final int MAX_TAGS = 1 << 22;

  /** The tags whose content is read at once. All others but the signal's are passed over. */
  private static final Set<Integer> KEPT =
      Set.of(
          RATE,
          CHANNEL,
          DATE,
          TEXT,
          FIRST_SAMPLE,
          LAST_SAMPLE,
          LONG_NAME,
          SKIP,
          NAMES,
          PROJECTOR_ACTIVE,
          EVENTS,
          ONSETS,
          ENDS,
          LINK_ROLE,
          LINK_NAME);

  /**
   * A tag within a block of some kind.
   *
   * @param at where its content starts in the file
   * @param bytes empty for the signal's tags
   */
  record Tag(int block, int kind, int type, long at, int size, byte[] bytes) {
    ByteBuffer content() {
      return ByteBuffer.wrap(bytes);
    }

    String text() {
      return TextDecoder.decode(bytes);
    }

    /** MNE joins names with colons, and spells out those within a name. */
    List<String> names() {
      return Stream.of(text().split(":", -1)).map(name -> name.replace("{COLON}", ":")).toList();
    }
  }

  private final DataFile file;
  private final List<Tag> tags = new ArrayList<>();
  private boolean cutShort;
  private long length;

  FifTags(DataFile file) {
    this.file = file;
    ForwardInput.read(
        file,
        ByteOrder.BIG_ENDIAN,
        in -> {
          try {
            scan(in);
          } catch (EOFException e) {
            cutShort = true;
          }
          length = in.position();
          return tags;
        });
  }

  DataFile file() {
    return file;
  }

  /** The bytes that are known to be there. */
  long length() {
    return length;
  }

  boolean isCutShort() {
    return cutShort;
  }

  Stream<Tag> in(Set<Integer> blocks) {
    return tags.stream().filter(tag -> blocks.contains(tag.block()));
  }

  Stream<Tag> all(int block, int kind) {
    return tags.stream().filter(tag -> tag.block() == block && tag.kind() == kind);
  }

  Optional<Tag> find(int block, int kind) {
    return all(block, kind).findFirst();
  }

  double[] numbers(int block, int kind) {
    return find(block, kind).map(this::numbers).orElse(new double[0]);
  }

  double[] numbers(Tag tag) {
    SampleType type = type(tag);
    ByteBuffer content = tag.content();
    return IntStream.range(0, content.capacity() / type.bytes())
        .mapToDouble(i -> type.at(content, i * type.bytes()))
        .toArray();
  }

  double number(Optional<Tag> tag, String what) {
    return tag.stream()
        .flatMapToDouble(found -> DoubleStream.of(numbers(found)))
        .filter(Double::isFinite)
        .findFirst()
        .orElseThrow(() -> file.damaged("it does not give its " + what));
  }

  /** The type of a tag's numbers. The upper half of a type only says whether they form a matrix. */
  SampleType type(Tag tag) {
    return switch (tag.type() & 0xFFFF) {
      case 2, 16 -> SampleType.INT16;
      case 3 -> SampleType.INT32;
      case 4 -> SampleType.FLOAT32;
      case 5 -> SampleType.FLOAT64;
      default ->
          throw file.damaged(
              "tag %s has the type %s, and not real numbers".formatted(tag.kind(), tag.type()));
    };
  }

  /** The name of the file in which a split recording goes on. */
  Optional<String> next() {
    double role = 0;
    for (Tag tag : in(Set.of(LINK_BLOCK)).toList()) {
      if (tag.kind() == LINK_ROLE) {
        role = number(Optional.of(tag), "link's role");
      } else if (tag.kind() == LINK_NAME && role == NEXT_FILE) {
        return Optional.of(tag.text());
      }
    }
    return Optional.empty();
  }

  private void scan(ForwardInput in) throws IOException {
    Deque<Integer> blocks = new ArrayDeque<>();
    for (int count = 0, next = 0; next >= 0 && !in.isAtEnd(); count++) {
      ReadLimits.check(file, count, MAX_TAGS, "tags");
      ByteBuffer head = in.take(HEAD);
      int kind = head.getInt();
      int type = head.getInt();
      int size = head.getInt();
      next = head.getInt();
      int block = blocks.isEmpty() ? 0 : blocks.peek();
      long at = in.position();
      if (kind == BLOCK_START && size == Integer.BYTES) {
        blocks.push(in.take(size).getInt());
      } else if (KEPT.contains(kind)) {
        tags.add(new Tag(block, kind, type, at, size, in.bytes(size)));
      } else if (kind == EPOCHS) {
        // All epochs share one tag, whose start is of use even if the file ends within it.
        tags.add(new Tag(block, kind, type, at, size, new byte[0]));
        in.skip(size);
      } else {
        in.skip(size);
        if (kind == BUFFER) {
          tags.add(new Tag(block, kind, type, at, size, new byte[0]));
        }
        if (kind == BLOCK_END) {
          blocks.poll();
        }
      }
      if (next > 0) {
        in.skip(next - in.position());
      }
    }
    cutShort = !blocks.isEmpty();
  }
}
