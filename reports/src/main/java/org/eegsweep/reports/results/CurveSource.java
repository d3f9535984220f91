package org.eegsweep.reports.results;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Reads learning curves. Each cell's are a file, so the report asks for no more than it draws. */
@FunctionalInterface
public interface CurveSource {
  /** For each of the finished cells, a value an epoch by name, such as {@code train_loss}. */
  List<Map<String, double[]>> of(List<String> cells) throws IOException;
}
