package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/** Reads a file that {@link ParquetTable} wrote, one column at a time. */
public final class ParquetRows {
  private record Source(Location file) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return file.system().getFileStatus(file.path()).getLen();
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(file.system().open(file.path()));
    }
  }

  private float[] buffer = new float[1024];

  private ParquetRows() {}

  /** Receives rows one at a time. */
  @FunctionalInterface
  public interface Sink {
    void accept(Map<String, Object> row) throws IOException;
  }

  /** Reads all rows. A row's map has no entry for a missing value. */
  public static List<Map<String, Object>> read(Location file) throws IOException {
    return read(file, column -> true);
  }

  /** Reads only the wanted columns of all rows. Other columns are not fetched. */
  public static List<Map<String, Object>> read(Location file, Predicate<String> wanted)
      throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    stream(file, wanted, rows::add);
    return rows;
  }

  /** Passes the rows to the sink in order, holding one row group in memory at a time. */
  public static void stream(Location file, Predicate<String> wanted, Sink sink) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(new Source(file), ParquetReadOptions.builder().build())) {
      FileMetaData about = reader.getFileMetaData();
      StorageFormat.check(
          Integer.parseInt(about.getKeyValueMetaData().getOrDefault(StorageFormat.KEY, "1")), file);
      MessageType schema =
          new MessageType(
              about.getSchema().getName(),
              about.getSchema().getFields().stream()
                  .filter(field -> wanted.test(field.getName()))
                  .toList());
      reader.setRequestedSchema(schema);
      for (PageReadStore group = reader.readNextRowGroup();
          group != null;
          group = reader.readNextRowGroup()) {
        for (Map<String, Object> row :
            new ParquetRows().rows(group, schema, about.getCreatedBy())) {
          sink.accept(row);
        }
      }
    }
  }

  private List<Map<String, Object>> rows(PageReadStore group, MessageType schema, String writer) {
    List<Map<String, Object>> rows =
        Stream.<Map<String, Object>>generate(LinkedHashMap::new)
            .limit(group.getRowCount())
            .toList();
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            group, new DummyRecordConverter(schema).getRootConverter(), schema, writer);
    for (ColumnDescriptor column : schema.getColumns()) {
      ColumnReader values = store.getColumnReader(column);
      for (Map<String, Object> row : rows) {
        if (values.getCurrentDefinitionLevel() == 0) {
          values.consume();
        } else {
          row.put(
              column.getPath()[0],
              column.getMaxRepetitionLevel() > 0 ? list(values) : scalar(values));
        }
      }
    }
    return rows;
  }

  private static Object scalar(ColumnReader values) {
    Object value =
        switch (values.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> values.getBoolean();
          case INT64 -> values.getLong();
          case DOUBLE -> values.getDouble();
          default -> values.getBinary().toStringUsingUTF8();
        };
    values.consume();
    return value;
  }

  private float[] list(ColumnReader values) {
    int present = values.getDescriptor().getMaxDefinitionLevel();
    int size = 0;
    do {
      if (values.getCurrentDefinitionLevel() == present) {
        if (size == buffer.length) {
          buffer = Arrays.copyOf(buffer, 2 * size);
        }
        buffer[size++] = values.getFloat();
      }
      values.consume();
    } while (values.getCurrentRepetitionLevel() > 0);
    return Arrays.copyOf(buffer, size);
  }
}
