package org.eegsweep.jobs.workspace;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * One client of an object store, which can be held up or killed before any request, as a real one
 * cannot be on demand. It has put, get, list and delete, and a listing is no snapshot.
 */
final class MemoryStore extends FilterFileSystem {
  /** Called before each request. */
  interface Gate {
    void pass() throws IOException;
  }

  private final NavigableMap<String, byte[]> objects;
  private final Gate gate;

  MemoryStore(NavigableMap<String, byte[]> objects, Gate gate) {
    this.objects = objects;
    this.gate = gate;
  }

  Location root() {
    return new Location(this, new Path("memory://bucket/root"));
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) {
    ByteArrayOutputStream buffer =
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            gate.pass();
            objects.put(path.toString(), toByteArray());
          }
        };
    return new FSDataOutputStream(buffer, null);
  }

  @Override
  public FSDataInputStream open(Path path) throws IOException {
    gate.pass();
    byte[] bytes = objects.get(path.toString());
    if (bytes == null) {
      throw new FileNotFoundException(path.toString());
    }
    return new FSDataInputStream(
        new FSInputStream() {
          private int at;

          @Override
          public int read() {
            return at < bytes.length ? bytes[at++] & 0xFF : -1;
          }

          @Override
          public int read(byte[] target, int from, int length) {
            int count = Math.min(length, bytes.length - at);
            System.arraycopy(bytes, at, target, from, count);
            at += count;
            return count == 0 && length > 0 ? -1 : count;
          }

          @Override
          public void seek(long position) {
            at = (int) position;
          }

          @Override
          public long getPos() {
            return at;
          }

          @Override
          public boolean seekToNewSource(long position) {
            return false;
          }
        });
  }

  @Override
  public boolean exists(Path path) throws IOException {
    gate.pass();
    return objects.containsKey(path.toString());
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    String prefix = folder + "/";
    Map<String, FileStatus> found = new TreeMap<>();
    gate.pass();
    for (String key = objects.higherKey(prefix);
        key != null && key.startsWith(prefix);
        key = objects.higherKey(key)) {
      String[] parts = key.substring(prefix.length()).split("/", 2);
      found.put(parts[0], new FileStatus(0, parts.length > 1, 1, 0, 0, new Path(folder, parts[0])));
      gate.pass();
    }
    return found.values().toArray(FileStatus[]::new);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    gate.pass();
    return objects.remove(path.toString()) != null;
  }
}
