package org.eegsweep.core;

/** Where a value was written: a file and its line, or (with line 0) an option such as --set. */
public record Origin(String source, int line) {
  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
