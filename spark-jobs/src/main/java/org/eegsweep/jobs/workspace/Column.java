package org.eegsweep.jobs.workspace;

import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** A column of a Parquet table. Any of its values may be missing. */
public record Column(String name, Type type) {
  /**
   * Values are read as a String, a Boolean, a Long, a Double or a float[]. Any Number can be
   * written to a numeric column.
   */
  public enum Type {
    TEXT,
    FLAG,
    WHOLE,
    REAL,
    FLOATS
  }

  public static Column text(String name) {
    return new Column(name, Type.TEXT);
  }

  public static Column whole(String name) {
    return new Column(name, Type.WHOLE);
  }

  public static Column real(String name) {
    return new Column(name, Type.REAL);
  }

  public static Column floats(String name) {
    return new Column(name, Type.FLOATS);
  }

  org.apache.parquet.schema.Type schema() {
    return switch (type) {
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
      case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case WHOLE -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case REAL -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case FLOATS -> Types.optionalList().requiredElement(PrimitiveTypeName.FLOAT).named(name);
    };
  }

  void write(Object value, RecordConsumer out) {
    switch (type) {
      case TEXT -> out.addBinary(Binary.fromString(value.toString()));
      case FLAG -> out.addBoolean((Boolean) value);
      case WHOLE -> out.addLong(((Number) value).longValue());
      case REAL -> out.addDouble(((Number) value).doubleValue());
      case FLOATS -> writeList((float[]) value, out);
    }
  }

  private static void writeList(float[] values, RecordConsumer out) {
    out.startGroup();
    if (values.length > 0) {
      out.startField("list", 0);
      for (float value : values) {
        out.startGroup();
        out.startField("element", 0);
        out.addFloat(value);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
    }
    out.endGroup();
  }
}
