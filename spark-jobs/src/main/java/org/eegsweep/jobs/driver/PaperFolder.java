package org.eegsweep.jobs.driver;

import java.util.HashMap;
import java.util.Map;
import org.eegsweep.jobs.workspace.Location;
import org.apache.hadoop.conf.Configuration;
import java.util.Optional;
import java.io.IOException;
import org.eegsweep.jobs.spec.PaperOutline;
import org.eegsweep.jobs.report.PaperWriter;
import java.util.List;
import org.eegsweep.jobs.report.ReportWriter;


/** A folder of specs that has a {@link PaperOutline}, and so gets a page of its own. */
record PaperFolder(PaperOutline outline, SweepSettings settings) {
 /** Empty unless the settings name such a folder. */
 static Optional<PaperFolder> of(SweepSettings settings, SweepReader reader, Configuration hadoop) throws IOException {
   String file = child(settings, PaperOutline.FILE);
   boolean isFolder = !SpecFolder.list(settings.spec(), hadoop).contains(settings.spec());
   return isFolder && Location.of(file, hadoop).exists() ? Optional.of(new PaperFolder(reader.outline(file), settings)) : Optional.empty();
 }

 /** Writes the page from the sweeps' reports, and returns its path. */
 String write(List<CheckedSweep> sweeps, List<ReportWriter.Written> reports) throws IOException {
   Map<String, ReportWriter.Written> byFile = new HashMap<>();
   for (int i = 0; i < sweeps.size(); i++) { byFile.put(sweeps.get(i).file().replaceFirst("(?s).*/", ""), reports.get(i)); }
   return new PaperWriter(outline, byFile, spec -> settings.runCommand(child(settings, spec))).write(sweeps.get(0).workspace()).toString();
 }

 private static String child(SweepSettings settings, String name) { return settings.spec().replaceFirst("/?$", "/") + name; }
}
