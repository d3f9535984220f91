package org.eegsweep.reports.results;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Reads learning curves. Each cell's curves are a separate file, so the report requests only the
 * cells that it draws.
 */
@FunctionalInterface
public interface CurveSource {
  /**
   * Returns each given finished cell's curves by name, such as {@code train_loss}, with one value
   * per epoch.
   */
  List<Map<String, double[]>> of(List<String> cells) throws IOException;
}
