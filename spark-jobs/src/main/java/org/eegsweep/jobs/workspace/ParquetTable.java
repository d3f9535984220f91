package org.eegsweep.jobs.workspace;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Rows, each a map from a column's name to its value, as the content of a Parquet file. */
public record ParquetTable(List<Column> columns, List<? extends Map<String, ?>> rows)
    implements FileContent {
  /** The writer buffers this many bytes before it writes a row group. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Sink sink = new Sink(out);
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    // Signals neither repeat nor compress, and the other tables are small.
    try (ParquetWriter<Map<String, ?>> writer =
        new Builder(sink, columns)
            .withConf(new Configuration(false))
            .withDictionaryEncoding(false)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withMinRowCountForPageSizeCheck(1)
            .build()) {
      for (Map<String, ?> row : rows) {
        writer.write(row);
      }
      sink.out = tail;
    }
    out.write(settled(tail.toByteArray()));
  }

  /**
   * Returns the file's tail with each column's encodings sorted in the footer. Parquet lists them
   * in hash set order, so the same rows would give different bytes in another JVM.
   */
  private static byte[] settled(byte[] tail) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN);
    int end = tail.length - 2 * Integer.BYTES; // The footer's length, and "PAR1".
    int length = bytes.getInt(end);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(tail, end - length, length));
    footer.getRow_groups().stream()
        .flatMap(group -> group.getColumns().stream())
        .forEach(column -> Collections.sort(column.getMeta_data().getEncodings()));
    ByteArrayOutputStream sorted = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, sorted);
    return bytes.put(end - length, sorted.toByteArray()).array();
  }

  private static final class Builder extends ParquetWriter.Builder<Map<String, ?>, Builder> {
    private final List<Column> columns;

    Builder(OutputFile file, List<Column> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<Map<String, ?>> getWriteSupport(Configuration unused) {
      return new Rows(columns);
    }
  }

  private static final class Rows extends WriteSupport<Map<String, ?>> {
    private final List<Column> columns;
    private @Nullable RecordConsumer consumer;

    Rows(List<Column> columns) {
      this.columns = columns;
    }

    @Override
    public WriteContext init(Configuration unused) {
      return new WriteContext(
          new MessageType("eegsweep", columns.stream().map(Column::schema).toList()),
          Map.of(StorageFormat.KEY, String.valueOf(StorageFormat.VERSION)));
    }

    @Override
    public void prepareForWrite(RecordConsumer next) {
      consumer = next;
    }

    @Override
    public void write(Map<String, ?> row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        Object value = row.get(column.name());
        if (value != null) {
          out.startField(column.name(), i);
          column.write(value, out);
          out.endField(column.name(), i);
        }
      }
      out.endMessage();
    }
  }

  /** Lets Parquet write to a stream that the caller closes. */
  private static final class Sink extends PositionOutputStream implements OutputFile {
    private OutputStream out;
    private long position;

    Sink(OutputStream out) {
      this.out = out;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      position += length;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
