package org.eegsweep.jobs.tracking;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The certificates and the private key in a PEM file. */
record PemFile(String text) {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_0 = {2, 1, 0};

  static PemFile read(String file) throws IOException {
    return new PemFile(Files.readString(Path.of(file), StandardCharsets.ISO_8859_1));
  }

  /** At least one, in the file's order. */
  List<Certificate> certificates() throws GeneralSecurityException {
    List<Certificate> certificates = new ArrayList<>();
    for (byte[] block : blocks("CERTIFICATE")) {
      certificates.add(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(block)));
    }
    if (certificates.isEmpty()) {
      throw new GeneralSecurityException("it holds no certificate in PEM form");
    }
    return certificates;
  }

  /** The unencrypted key that belongs to a public one, in PKCS #8 or in OpenSSL's older forms. */
  PrivateKey key(PublicKey owner) throws GeneralSecurityException {
    byte[] encoded =
        Stream.concat(
                blocks("PRIVATE KEY").stream(),
                blocks("(?:RSA|EC) PRIVATE KEY").stream().map(bare -> wrapped(bare, owner)))
            .findFirst()
            .orElseThrow(
                () ->
                    new GeneralSecurityException(
                        "it holds no unencrypted private key beside the certificate"));
    return KeyFactory.getInstance(owner.getAlgorithm())
        .generatePrivate(new PKCS8EncodedKeySpec(encoded));
  }

  /**
   * Java reads only PKCS #8, which is a version, the algorithm as the public key's encoding names
   * it, and the bare key.
   */
  private static byte[] wrapped(byte[] bare, PublicKey owner) {
    byte[] info = owner.getEncoded();
    int start = info[1] < 0 ? 2 + (info[1] & 0x7f) : 2;
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
    return element(SEQUENCE, VERSION_0, algorithm, element(OCTET_STRING, bare));
  }

  /** A DER element with its tag and length. */
  private static byte[] element(int tag, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    out.writeBytes(
        length < 0x80
            ? new byte[] {(byte) length}
            : length < 0x100
                ? new byte[] {(byte) 0x81, (byte) length}
                : new byte[] {(byte) 0x82, (byte) (length >> 8), (byte) length});
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private List<byte[]> blocks(String label) {
    return Pattern.compile("-----BEGIN " + label + "-----([A-Za-z0-9+/=\\s]+)-----END")
        .matcher(text)
        .results()
        .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
        .toList();
  }
}
