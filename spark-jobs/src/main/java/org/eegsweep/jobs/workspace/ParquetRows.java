package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

/** Reads back what {@link ParquetTable} wrote, a column at a time. */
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

  /** The rows, each without its missing values. */
  public static List<Map<String, Object>> read(Location file) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(new Source(file), ParquetReadOptions.builder().build())) {
      FileMetaData about = reader.getFileMetaData();
      Format.check(
          Integer.parseInt(about.getKeyValueMetaData().getOrDefault(Format.KEY, "1")), file);
      List<Map<String, Object>> rows = new ArrayList<>();
      for (PageReadStore group = reader.readNextRowGroup();
          group != null;
          group = reader.readNextRowGroup()) {
        rows.addAll(new ParquetRows().rows(group, about));
      }
      return rows;
    }
  }

  private List<Map<String, Object>> rows(PageReadStore group, FileMetaData about) {
    List<Map<String, Object>> rows =
        Stream.<Map<String, Object>>generate(LinkedHashMap::new)
            .limit(group.getRowCount())
            .toList();
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            group,
            new DummyRecordConverter(about.getSchema()).getRootConverter(),
            about.getSchema(),
            about.getCreatedBy());
    for (ColumnDescriptor column : about.getSchema().getColumns()) {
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
