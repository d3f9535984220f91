package org.eegsweep.datasets.formats.arrays;

import io.jhdf.Superblock;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * The backing storage for jHDF. jHDF's own storage allocates any size that a file declares, and
 * follows a cycle of addresses for ever; this class does neither, and works on any Hadoop file
 * system.
 */
final class Hdf5Storage implements HdfBackingStorage {
  private static final int MAX_BLOCK = 1 << 28;
  private static final int MAX_VISITS = 32;

  private record Slab(Hdf5Chunks array, long index, byte[] bytes) {}

  private final FileBytes store;
  private final Superblock superblock;
  private Map<Long, Integer> visits = new HashMap<>();
  private @Nullable Slab slab;

  Hdf5Storage(FileBytes store, Superblock superblock) {
    this.store = store;
    this.superblock = superblock;
  }

  /**
   * Runs a jHDF call, and turns any unchecked exception into a {@link BadInput}, since jHDF may
   * throw any of them for a corrupt file.
   */
  static <T> T guarded(DataFile file, Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null && !(cause instanceof BadInput)) {
        cause = cause.getCause();
      }
      if (cause instanceof BadInput known) {
        throw known;
      }
      String why =
          cause instanceof UnsupportedHdfException
              ? "is corrupt, or newer than HDF5 1.14"
              : "is corrupt";
      throw new BadInput(file.damaged("its HDF5 structure " + why).problem(), e);
    }
  }

  <T> T step(Supplier<T> step) {
    visits = new HashMap<>();
    return guarded(store.file(), step);
  }

  /**
   * Returns a slab, loading it if necessary. Only the latest slab of the whole file is cached,
   * since a recording may have an array for each channel.
   */
  byte[] slab(Hdf5Chunks array, long index, Supplier<byte[]> loader) {
    if (slab == null || !slab.array().equals(array) || slab.index() != index) {
      slab = null;
      slab = new Slab(array, index, step(loader));
    }
    return slab.bytes();
  }

  FileBytes store() {
    return store;
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    return map(address, length);
  }

  @Override
  public ByteBuffer map(long address, long length) {
    return mapNoOffset(address + getUserBlockSize(), length);
  }

  @Override
  public ByteBuffer mapNoOffset(long address, long length) {
    store.require(address, length);
    if (length > MAX_BLOCK) {
      throw store.file().damaged("it claims a block of more than 256 MiB");
    } else if (visits.merge(address, 1, Integer::sum) > MAX_VISITS) {
      throw store.file().damaged("its HDF5 structure runs in a circle");
    }
    return ByteBuffer.wrap(store.read(address, (int) length)).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long getUserBlockSize() {
    return superblock.getBaseAddressByte();
  }

  @Override
  public Superblock getSuperblock() {
    return superblock;
  }

  @Override
  public FileChannel getFileChannel() {
    throw new UnsupportedOperationException("A Hadoop file has no channel");
  }

  @Override
  public int getSizeOfOffsets() {
    return superblock.getSizeOfOffsets();
  }

  @Override
  public int getSizeOfLengths() {
    return superblock.getSizeOfLengths();
  }

  @Override
  public long size() {
    return store.size();
  }

  @Override
  public boolean inMemory() {
    return false;
  }

  /** Does nothing: {@link FileBytes} closes the file after each use. */
  @Override
  public void close() {}
}
