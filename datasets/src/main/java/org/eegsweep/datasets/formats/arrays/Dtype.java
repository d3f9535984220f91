package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegsweep.datasets.recording.DataFile;

/** A NumPy dtype string, such as {@code <f8} or {@code |S4}. */
record Dtype(String code) {
  private static final Pattern CODE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,6})");
  private static final int MAX_TEXT_BYTES = 1 << 27;

  /**
   * Interprets the bytes as an array of this dtype, after checking their length against the shape.
   */
  ArrayItem array(DataFile file, int[] shape, int[] axes, ByteSource bytes, long length) {
    Matcher parts = CODE.matcher(code);
    if (!parts.matches()) {
      return new ArrayItem.Other("an array of records or dates");
    } else if (parts.group(2).equals("O")) {
      return new ArrayItem.Other(
          "Python objects (save it with .astype(str) or .astype(float), and trials at one length)");
    }
    char kind = parts.group(2).charAt(0);
    int width = Integer.parseInt("0" + parts.group(3)) * (kind == 'U' ? 4 : 1);
    ByteOrder order = parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    double count = NumericArray.count(shape);
    if (count * width != (double) length) {
      throw file.damaged(
          "an array of %s with shape %s has %s bytes"
              .formatted(code, Arrays.toString(shape), length));
    } else if (kind != 'U' && kind != 'S') {
      return NumberType.of(kind == 'b' ? 'u' : kind, width)
          .<ArrayItem>map(type -> new NumericArray(shape, axes, type, order, bytes))
          .orElse(new ArrayItem.Other("elements of type " + code));
    } else if (count > ArrayItem.MAX_ELEMENTS || length > MAX_TEXT_BYTES) {
      return new ArrayItem.Other("too much text");
    }
    Charset charset =
        Charset.forName(
            kind == 'S' ? "UTF-8" : order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
    return new ArrayItem.Texts(
        IntStream.range(0, width == 0 ? 0 : (int) count)
            .mapToObj(i -> new String(bytes.read((long) i * width, width), charset))
            .map(text -> text.replace("\0", ""))
            .toList());
  }
}
