package org.eegsweep.jobs.pytorch;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a module's last export: a program, or a refusal.
 *
 * @param place FILE:LINE of the module's {@code forward}, or of the fault; or empty
 * @param sources the name of its {@link SourceFiles}
 * @param environment a hash of the interpreter, its search path and the exporter's code
 * @param setting the setting that a refusal without a place is about
 */
record ExportRecord(
    @Nullable String program,
    String place,
    List<String> notes,
    String sources,
    String environment,
    @Nullable String problem,
    String setting) {
  Optional<Origin> origin() {
    Matcher found = Pattern.compile("(.+):(\\d{1,9})").matcher(place);
    return found.matches()
        ? Optional.of(new Origin(found.group(1), Integer.parseInt(found.group(2))))
        : Optional.empty();
  }

  /** The exporter calls the module "it". */
  BadInput refusal(PyTorchModule module) {
    BadInput error =
        new BadInput(
                String.valueOf(problem)
                    .replaceFirst(
                        "^(Cannot \\w+) it\\b", "$1 " + Matcher.quoteReplacement(module.name())))
            .about(setting);
    return origin().map(error::at).orElse(error);
  }
}
