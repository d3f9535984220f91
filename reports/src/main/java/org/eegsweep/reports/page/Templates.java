package org.eegsweep.reports.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** Renders the precompiled page templates, which escape every text. */
final class Templates {
  private Templates() {}

  static String render(String template, Map<String, Object> parameters) {
    StringOutput page = new StringOutput();
    TemplateEngine.createPrecompiled(
            null,
            ContentType.Html,
            Templates.class.getClassLoader(),
            "org.eegsweep.reports.templates")
        .render(template, parameters, page);
    return page.toString();
  }
}
