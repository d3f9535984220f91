package org.eegsweep.jobs.pytorch;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Named;
import org.eegsweep.core.settings.Value;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;

/**
 * The settings of a PyTorch module. It is a {@link Backbone} so that {@code model.type} can name
 * it, but its graph comes from an export.
 *
 * @param source FILE.py:CLASS, or MODULE.CLASS
 * @param args the constructor's arguments
 * @param weights a safetensors file to start from
 * @param freeze prefixes of the names in the module's {@code state_dict} that are not trained
 */
public record PyTorchModule(
    @Named("class") String source,
    @Default("{}") Map<String, Value> args,
    Optional<String> weights,
    @Default("[]") Set<String> freeze)
    implements Backbone {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*";
  private static final String DOTTED = NAME + "(?:\\." + NAME + ")*";
  private static final Pattern IN_FILE = Pattern.compile("(.+\\.py):(" + DOTTED + ")");

  public PyTorchModule {
    if (source.endsWith(".py")
        || !(IN_FILE.matcher(source).matches() || source.matches(DOTTED + "[.:]" + DOTTED))) {
      throw new BadInput(
              "Cannot read \"%s\" as a class. Write it as nets.py:MyNet, or as braindecode.models.EEGNet."
                  .formatted(source))
          .about("class");
    }
  }

  /**
   * Returns a {@code model:} section with the files of a PyTorch module made absolute, each from
   * the spec that names it. Any other section is unchanged.
   */
  public static Value placed(Value model) {
    return withFiles(model, (file, origin) -> local(file, origin).toString());
  }

  /**
   * Returns a {@code model:} section with the files of a PyTorch module named without their
   * folders.
   */
  public static Value withoutFolders(Value model) {
    return withFiles(model, (file, origin) -> file.substring(file.lastIndexOf('/') + 1));
  }

  /** The class's own name. */
  public String name() {
    return source.replaceFirst(".*[.:]", "");
  }

  /** The file that defines the class, unless the class is named by its module. */
  Optional<Path> file() {
    return Optional.of(IN_FILE.matcher(source))
        .filter(Matcher::matches)
        .map(found -> Path.of(found.group(1)));
  }

  @Override
  public Node apply(Inputs inputs, int classes) {
    throw new BadInput(
        "Cannot build a PyTorch module without exporting it. Name it as the model of a spec.");
  }

  private static Value withFiles(Value model, BiFunction<String, Origin, String> change) {
    if (!(model instanceof Value.Section section)
        || !(section.entries().get("type") instanceof Value.Scalar type)
        || !Spelling.fold(type.text()).equals("pytorch")) {
      return model;
    }
    Map<String, Value> entries = new LinkedHashMap<>(section.entries());
    if (entries.get("class") instanceof Value.Scalar written) {
      Matcher found = IN_FILE.matcher(written.text());
      if (found.matches()) {
        entries.put(
            "class",
            new Value.Scalar(
                change.apply(found.group(1), written.origin()) + ":" + found.group(2),
                written.origin()));
      }
    }
    if (entries.get("weights") instanceof Value.Scalar file) {
      entries.put(
          "weights",
          Spelling.fold(file.text()).equals("none")
              ? new Value.Empty(file.origin())
              : new Value.Scalar(change.apply(file.text(), file.origin()), file.origin()));
    }
    return new Value.Section(entries, section.origin());
  }

  private static Path local(String file, Origin origin) {
    String location = SpecFiles.resolve(file, origin);
    if (SpecFiles.isUri(location)) {
      throw new BadInput(
              "Cannot give Python the file %s. Use the absolute path of a file on this machine."
                  .formatted(location))
          .at(origin);
    }
    return Path.of(location).toAbsolutePath().normalize();
  }
}
