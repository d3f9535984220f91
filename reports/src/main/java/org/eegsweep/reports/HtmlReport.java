package org.eegsweep.reports;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eegsweep.reports.plots.Plot;

/**
 * The report of a sweep. Store its texts as UTF-8.
 *
 * @param page {@code report.html}, which needs no other file and no network
 * @param plots each plot's SVG, by the name of its file
 */
public record HtmlReport(String page, Map<String, String> plots) {
  /** A section with its plots drawn, as the template takes it. */
  public record Drawn(Section section, List<String> svgs) {}

  /** The {@code extra} sections follow those that every sweep has. */
  public static HtmlReport of(SweepResults sweep, Curves curves, List<Section> extra)
      throws IOException {
    List<Summary> rows = Summary.of(sweep);
    List<Section> sections = new ArrayList<>();
    sections.addAll(extra);
    sections.removeIf(Section::isEmpty);
    Map<String, String> files = new LinkedHashMap<>();
    List<Drawn> drawn = sections.stream().map(section -> draw(section, files)).toList();
    StringOutput page = new StringOutput();
    TemplateEngine.createPrecompiled(
            null,
            ContentType.Html,
            HtmlReport.class.getClassLoader(),
            "org.eegsweep.reports.templates")
        .render("report.jte", Map.of("sweep", sweep, "rows", rows, "sections", drawn), page);
    return new HtmlReport(page.toString(), files);
  }

  private static Drawn draw(Section section, Map<String, String> files) {
    List<String> svgs = new ArrayList<>();
    for (Plot plot : section.plots()) {
      String svg = plot.svg();
      String stem = slug(section.title() + " " + plot.title());
      String name = stem + ".svg";
      for (int n = 2; files.putIfAbsent(name, svg) != null; n++) {
        name = stem + "-" + n + ".svg";
      }
      svgs.add(svg);
    }
    return new Drawn(section, svgs);
  }

  /** Safe as a file's name on any system, whatever a variant is called. */
  private static String slug(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String slug = plain.substring(0, Math.min(100, plain.length())).replaceAll("^-|-$", "");
    return slug.isEmpty() ? "plot" : slug;
  }
}
