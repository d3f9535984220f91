package org.eegsweep.datasets.formats.arrays;

import io.jhdf.AttributeImpl;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads an HDF5 file by MATLAB v7.3's conventions: axes are reversed, and cell arrays hold object
 * references.
 */
record Hdf5(Hdf5Storage storage) {
  private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
  private static final int MATLAB_HEADER = 512;
  private static final int MAX_STRING = 1 << 16;

  static boolean recognises(byte[] head) {
    return ArrayFile.starts(head, 0, SIGNATURE) || ArrayFile.starts(head, MATLAB_HEADER, SIGNATURE);
  }

  static ArrayItem root(FileBytes store, byte[] head) {
    int start = ArrayFile.starts(head, 0, SIGNATURE) ? 0 : MATLAB_HEADER;
    return Hdf5Storage.guarded(
        store.file(),
        () -> {
          ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).position(start);
          Superblock block = Superblock.readSuperblock(bytes);
          store.require(0, block.getEndOfFileAddress());
          Hdf5Storage storage = new Hdf5Storage(store, block);
          long address =
              block instanceof Superblock.SuperblockV0V1 old
                  ? new SymbolTableEntry(storage, old.getRootGroupSymbolTableAddress() - start)
                      .getObjectHeaderAddress()
                  : ((Superblock.SuperblockV2V3) block).getRootGroupObjectHeaderAddress();
          Hdf5 file = new Hdf5(storage);
          return file.fields(Hdf5Groups.members(storage, file.header(address)));
        });
  }

  private ObjectHeader header(long address) {
    return storage.step(() -> ObjectHeader.readObjectHeader(storage, address));
  }

  private ArrayItem item(long address) {
    ObjectHeader header = header(address);
    return storage.step(
        () -> header.hasMessageOfType(DataSpaceMessage.class) ? array(header) : group(header));
  }

  private ArrayItem.Fields fields(Map<String, Long> members) {
    List<Long> addresses = List.copyOf(members.values());
    return new ArrayItem.Fields(List.copyOf(members.keySet()), i -> item(addresses.get(i)));
  }

  /**
   * Reads a group as a struct or a struct array. In a struct array, each field is an array of
   * references with no {@code MATLAB_class} attribute.
   */
  private ArrayItem group(ObjectHeader header) {
    Map<String, Long> members = Hdf5Groups.members(storage, header);
    ArrayItem.Fields fields = fields(members);
    if (members.isEmpty() || !members.values().stream().map(this::header).allMatch(this::column)) {
      return fields;
    }
    List<ArrayItem> columns = members.values().stream().map(this::item).toList();
    int count = ((ArrayItem.Cells) columns.get(0)).count();
    if (columns.stream().anyMatch(column -> ((ArrayItem.Cells) column).count() != count)) {
      return fields;
    }
    return new ArrayItem.Cells(
        count,
        i ->
            new ArrayItem.Fields(
                fields.names(), f -> ((ArrayItem.Cells) columns.get(f)).items().apply(i)));
  }

  private boolean column(ObjectHeader header) {
    return header.hasMessageOfType(DataTypeMessage.class)
        && header.getMessageOfType(DataTypeMessage.class).getDataType() instanceof Reference
        && attribute(header, "MATLAB_class").isEmpty();
  }

  private ArrayItem array(ObjectHeader header) {
    Dataset dataset = DatasetLoader.createDataset(storage, header, "", NoParent.INSTANCE);
    int[] stored = dataset.getDimensions();
    double count = NumericArray.count(stored);
    if (count == 0 || !Set.of("", "0").contains(attribute(header, "MATLAB_empty"))) {
      return ArrayItem.EMPTY;
    }
    DataType type = dataset.getDataType();
    if (dataset.getDataType().getJavaType() == String.class) {
      return strings(dataset, count);
    }
    char kind =
        type instanceof FloatingPoint
            ? 'f'
            : type instanceof FixedPoint whole && whole.isSigned() ? 'i' : 'u';
    Optional<NumberType> number = NumberType.of(kind, type.getSize());
    if (number.isEmpty()
        || !(type instanceof FloatingPoint
            || type instanceof FixedPoint
            || type instanceof Reference)) {
      return new ArrayItem.Other("an array of an HDF5 type that is no plain number");
    }
    NumericArray numbers =
        new NumericArray(
            IntStream.of(NumericArray.columnMajor(stored.length))
                .map(axis -> stored[axis])
                .toArray(),
            NumericArray.columnMajor(stored.length),
            number.get(),
            type instanceof OrderedDataType ordered
                ? ordered.getByteOrder()
                : ByteOrder.LITTLE_ENDIAN,
            bytes(dataset, count * type.getSize()));
    if (!(type instanceof Reference) && !attribute(header, "MATLAB_class").equals("char")) {
      return numbers;
    } else if (count > ArrayItem.MAX_ELEMENTS) {
      return new ArrayItem.Other("a very long text or cell array");
    }
    // Read in storage order, which is MATLAB's column-major order.
    double[] values =
        new NumericArray(
                new int[] {(int) count},
                new int[1],
                numbers.type(),
                numbers.order(),
                numbers.bytes())
            .values();
    if (type instanceof Reference) {
      return new ArrayItem.Cells(values.length, i -> item((long) values[i]));
    }
    int rows = stored.length < 2 ? 1 : stored[stored.length - 1];
    return ArrayItem.Texts.ofMatrix(
        Arrays.stream(values).mapToInt(code -> (int) code).toArray(), rows);
  }

  private ArrayItem strings(Dataset dataset, double count) {
    if (count * dataset.getDataType().getSize() > MAX_STRING || dataset instanceof ChunkedDataset) {
      return new ArrayItem.Other("long or chunked HDF5 strings");
    }
    return new ArrayItem.Texts(List.of((String[]) dataset.getDataFlat()));
  }

  private ByteSource bytes(Dataset dataset, double length) {
    if (dataset instanceof ChunkedDataset chunked) {
      return new Hdf5Chunks(storage, chunked);
    } else if (dataset instanceof ContiguousDataset contiguous) {
      long start = contiguous.getDataAddress() + storage.getUserBlockSize();
      if (contiguous.getDataAddress() < 0) {
        throw storage.store().file().damaged("an array was never written");
      }
      storage.store().require(start, (long) length);
      return storage.store().from(start);
    }
    ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer();
    if (compact.remaining() < length) {
      throw storage.store().file().damaged("an array is shorter than it claims");
    }
    byte[] bytes = new byte[(int) length];
    compact.duplicate().get(bytes);
    return ByteSource.of(bytes);
  }

  /** Returns a short scalar attribute as text, or an empty string if there is none. */
  private String attribute(ObjectHeader header, String name) {
    return header.getMessagesOfType(AttributeMessage.class).stream()
        .filter(message -> message.getName().equals(name))
        .filter(
            message ->
                message.getDataSpace().getDimensions().length == 0
                    || NumericArray.count(message.getDataSpace().getDimensions()) == 1)
        .filter(message -> message.getDataType().getSize() <= MAX_STRING)
        .map(message -> new AttributeImpl(storage, NoParent.INSTANCE, message).getData())
        .map(Hdf5::first)
        .findFirst()
        .orElse("");
  }

  private static String first(Object value) {
    return value.getClass().isArray() ? first(Array.get(value, 0)) : value.toString();
  }
}
