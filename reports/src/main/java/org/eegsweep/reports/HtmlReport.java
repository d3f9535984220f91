package org.eegsweep.reports;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Map;

/** {@code report.html}: one page that needs no other file and no network. Store it as UTF-8. */
public final class HtmlReport {
  private HtmlReport() {}

  public static String of(SweepResults sweep) {
    List<Summary> rows = Summary.of(sweep);
    StringOutput page = new StringOutput();
    TemplateEngine.createPrecompiled(
            null,
            ContentType.Html,
            HtmlReport.class.getClassLoader(),
            "org.eegsweep.reports.templates")
        .render(
            "report.jte",
            Map.of("sweep", sweep, "rows", rows, "curves", LearningCurves.of(rows)),
            page);
    return page.toString();
  }
}
