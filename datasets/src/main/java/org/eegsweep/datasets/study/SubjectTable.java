package org.eegsweep.datasets.study;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.recording.DataFile;

/** The class of each subject, from a table with a row for each. */
final class SubjectTable {
  private static final String[] ID_COLUMNS = {
    "participant_id",
    "subject",
    "subject_id",
    "participant",
    "sub",
    "subj",
    "id",
    "patient_id",
    "patient",
    "file",
    "filename",
    "name"
  };

  private final SidecarTable table;

  /** The classes by each id as it is written; more than one if rows disagree. */
  private final Map<String, Set<String>> byId = new HashMap<>();

  /** The ids by their number, so that the subject 7 is found as S07. */
  private final Map<String, Set<String>> byNumber = new HashMap<>();

  SubjectTable(SidecarTable table, String column) {
    this.table = table;
    int classes = table.require(column);
    int ids = idColumn(table) == classes ? (classes == 0 ? 1 : 0) : idColumn(table);
    for (List<String> row : table.rows()) {
      String id = key(SidecarTable.label(row, ids));
      Set<String> own =
          byId.computeIfAbsent(id, unused -> new TreeSet<>(Comparator.comparing(Labels::fold)));
      if (!SidecarTable.label(row, classes).isEmpty()) {
        own.add(SidecarTable.label(row, classes));
      }
      byNumber.computeIfAbsent(number(id), unused -> new HashSet<>()).add(id);
    }
  }

  /** The column with a name such as "subject", or else the first that has a name. */
  static int idColumn(SidecarTable table) {
    return table.column(ID_COLUMNS) >= 0
        ? table.column(ID_COLUMNS)
        : table.columns().get(0).isEmpty() && table.columns().size() > 2 ? 1 : 0;
  }

  DataFile file() {
    return table.file();
  }

  /** Empty if the subject has no row, or no class in it. */
  Optional<String> classOf(String subject) {
    String id = key(subject);
    // Two names that both have letters, such as C07 and P07, are never the same subject.
    List<String> alike =
        byNumber.getOrDefault(number(id), Set.of()).stream()
            .filter(
                other ->
                    other.matches("\\d+")
                        || id.matches("\\d+")
                        || letters(other).equals(letters(id)))
            .toList();
    Set<String> classes =
        byId.getOrDefault(byId.containsKey(id) || alike.size() != 1 ? id : alike.get(0), Set.of());
    if (classes.size() > 1) {
      throw new BadInput(
              "Cannot tell the class of subject %s: %s gives it %s. Keep one row for each subject."
                  .formatted(subject, table.file().name(), String.join(" and ", classes)))
          .about("labels");
    }
    return classes.stream().findFirst();
  }

  private static String key(String id) {
    return Labels.of(Labels.fold(id).replaceFirst("^sub-", "").replaceFirst("\\.[a-z]{3,4}$", ""));
  }

  private static String number(String id) {
    return Labels.of(id.replaceFirst("^\\D+(?=\\d+$)", ""));
  }

  private static String letters(String id) {
    return id.replaceAll("\\d+$", "");
  }
}
