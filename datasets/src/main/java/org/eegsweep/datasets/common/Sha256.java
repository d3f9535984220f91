package org.eegsweep.datasets.common;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** An incremental SHA-256 hash. */
public final class Sha256 {
  private final MessageDigest digest;

  public Sha256() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  /**
   * Adds a string, prefixed with its length so that the boundaries between strings affect the hash.
   */
  public void add(String text) {
    digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
  }

  /** Adds numbers by their bits, since decimal spellings differ between JDKs. */
  public void add(double... numbers) {
    for (double number : numbers) {
      digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(number + 0.0).array());
    }
  }

  public void add(byte[] bytes, int count) {
    digest.update(bytes, 0, count);
  }

  public String hex() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
