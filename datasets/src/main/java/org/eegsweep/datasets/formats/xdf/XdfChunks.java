package org.eegsweep.datasets.formats.xdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ForwardInput;

/**
 * Walks through the chunks of an XDF file. Each has a length, a kind and, for most kinds, the
 * number of its stream.
 */
final class XdfChunks {
  static final byte[] MARK = "XDF:".getBytes(StandardCharsets.US_ASCII);

  static final int HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;
  static final int FOOTER = 6;

  /** Receives a chunk's content. */
  interface Visitor {
    void visit(int kind, int stream, ByteBuffer content);
  }

  /**
   * Receives a sample's stamp, which is NaN if it has none, and a buffer that stands at its values.
   * It must read or pass them all.
   */
  interface SampleVisitor {
    void visit(double stamp, ByteBuffer values);
  }

  private XdfChunks() {}

  /** Visits the whole chunks, and returns whether the file ends with one. */
  static boolean scan(DataFile file, Visitor visitor) {
    return ForwardInput.read(
        file,
        ByteOrder.LITTLE_ENDIAN,
        in -> {
          try {
            in.skip(MARK.length);
            while (!in.isAtEnd()) {
              int width = in.take(1).get();
              // A recorder that crashes may leave zeros at the end.
              if (width == 0 && isBlankToTheEnd(in)) {
                return false;
              }
              chunk(file, in.take(length(file, width, in.take(Math.max(0, width)))), visitor);
            }
            return true;
          } catch (EOFException cutShort) {
            return false;
          }
        });
  }

  static void samples(DataFile file, ByteBuffer chunk, SampleVisitor visitor) {
    for (long left = length(file, chunk); left > 0; left--) {
      visitor.visit(chunk.get() == 0 ? Double.NaN : chunk.getDouble(), chunk);
    }
  }

  /** Reads a length that follows its own width. */
  static long length(DataFile file, ByteBuffer bytes) {
    return length(file, bytes.get(), bytes);
  }

  /** Reads so many bytes as text. */
  static String text(ByteBuffer bytes, long length) {
    byte[] text = new byte[pass(bytes, length)];
    bytes.get(bytes.position() - text.length, text);
    return TextDecoder.decode(text);
  }

  /** Passes over so many bytes, and returns their count. */
  static int pass(ByteBuffer bytes, long length) {
    if (length < 0 || length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    bytes.position(bytes.position() + (int) length);
    return (int) length;
  }

  private static void chunk(DataFile file, ByteBuffer content, Visitor visitor) {
    try {
      int kind = content.getChar();
      if (kind == HEADER || kind == SAMPLES || kind == CLOCK_OFFSET || kind == FOOTER) {
        visitor.visit(kind, content.getInt(), content);
      }
    } catch (BufferUnderflowException e) {
      throw file.damaged("a chunk is shorter than what it claims to hold");
    }
  }

  private static long length(DataFile file, int width, ByteBuffer bytes) {
    return switch (width) {
      case 1 -> Byte.toUnsignedLong(bytes.get());
      case 4 -> Integer.toUnsignedLong(bytes.getInt());
      case 8 -> bytes.getLong();
      default -> throw file.damaged("a length cannot have " + width + " bytes");
    };
  }

  private static boolean isBlankToTheEnd(ForwardInput in) throws IOException {
    while (!in.isAtEnd()) {
      if (in.take(1).get() != 0) {
        return false;
      }
    }
    return true;
  }
}
