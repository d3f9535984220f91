package org.eegsweep.reports.page;

import gg.jte.ContentType;
import java.util.Map;
import gg.jte.output.StringOutput;
import gg.jte.TemplateEngine;


/** Renders the precompiled page templates, which escape every text. */
final class Templates {
 private Templates() {}

 static String render(String template, Map<String, Object> parameters) {
   StringOutput page = new StringOutput();
   TemplateEngine.createPrecompiled(null, ContentType.Html, Templates.class.getClassLoader(), "org.eegsweep.reports.templates").render(template, parameters, page);
   return page.toString();
 }
}
