package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.jobs.analysis.Analyses;
import org.eegsweep.jobs.analysis.Analysis;
import org.eegsweep.jobs.report.PaperWriter;
import org.eegsweep.jobs.report.ReportWriter;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.spec.PaperOutline;
import org.eegsweep.jobs.workspace.Location;

/** A folder of specs that has a {@link PaperOutline}, and so gets a page of its own. */
record PaperFolder(PaperOutline outline, SweepSettings settings) {
  /** Empty unless the settings name such a folder. */
  static Optional<PaperFolder> of(SweepSettings settings, SweepReader reader, Configuration hadoop)
      throws IOException {
    String file = child(settings, PaperOutline.FILE);
    List<String> specs = SpecFolder.list(settings.spec(), hadoop);
    boolean isFolder = !specs.contains(settings.spec());
    if (!isFolder || !Location.of(file, hadoop).exists()) {
      return Optional.empty();
    }
    PaperFolder paper = new PaperFolder(reader.outline(file), settings);
    paper.outline.items().forEach((label, item) -> paper.check(label, item, specs, reader));
    return Optional.of(paper);
  }

  /** Refuses an item that names a spec or an analysis that is not there. */
  private void check(String label, PaperOutline.Item item, List<String> specs, SweepReader reader) {
    List<String> names = specs.stream().map(PaperFolder::fileName).toList();
    for (String spec : item.specs()) {
      requireOneOf(names, spec, "spec", label);
      if (item.analyses().isPresent()) {
        List<String> known =
            Stream.concat(
                    reader.asWritten(child(settings, spec)).analyses().stream()
                        .map(AnalysisSpec.Entry::name),
                    Analyses.ALL.stream().map(Analysis::name))
                .toList();
        item.analyses().get().forEach(name -> requireOneOf(known, name, "analysis", label));
      }
    }
  }

  private static void requireOneOf(List<String> known, String name, String noun, String label) {
    if (!known.contains(name)) {
      throw new BadInput(
          "Cannot find the %s \"%s\" of %s in %s. %s"
              .formatted(noun, name, label, PaperOutline.FILE, Spelling.hint(name, known)));
    }
  }

  private static String fileName(String path) {
    return path.replaceFirst("(?s).*/", "");
  }

  /** Writes the page from the sweeps' reports, and returns its path. */
  String write(List<CheckedSweep> sweeps, List<ReportWriter.Written> reports) throws IOException {
    Map<String, ReportWriter.Written> byFile = new HashMap<>();
    for (int i = 0; i < sweeps.size(); i++) {
      byFile.put(fileName(sweeps.get(i).file()), reports.get(i));
    }
    return new PaperWriter(outline, byFile, spec -> settings.runCommand(child(settings, spec)))
        .write(sweeps.get(0).workspace())
        .toString();
  }

  private static String child(SweepSettings settings, String name) {
    return settings.spec().replaceFirst("/?$", "/") + name;
  }
}
