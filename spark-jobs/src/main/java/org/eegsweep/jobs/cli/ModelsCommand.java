package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Kind;
import org.eegsweep.jobs.plan.Architecture;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.zoo.Zoo;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Backbone;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "models",
    description = "Lists the backbones and attention modules, with their settings.")
final class ModelsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", description = "Lists only these.")
  List<String> names = new ArrayList<>();

  @Mixin JarOptions jars = new JarOptions();

  private final Terminal terminal;

  ModelsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    return jars.with(this::run);
  }

  private int run() {
    List<String> known =
        Stream.of(Backbone.class, Attention.class)
            .flatMap(f -> Kind.allOf(f).stream())
            .map(Kind::name)
            .toList();
    for (String name : names) {
      if (known.stream().map(Spelling::fold).noneMatch(Spelling.fold(name)::equals)) {
        throw new BadInput("Unknown model \"" + name + "\". " + Spelling.hint(name, known));
      }
    }
    list("Backbones (model.type)", Backbone.class, kind -> size(kind.name(), ""));
    list(
        "Attention modules (model.attention.type)",
        Attention.class,
        kind -> size("basenet", kind.name()) + size("eegnet-kuang", kind.name()));
    return 0;
  }

  private void list(String title, Class<?> family, Function<Kind, String> size) {
    List<Kind> kinds =
        Kind.allOf(family).stream()
            .filter(
                kind ->
                    names.isEmpty()
                        || names.stream()
                            .map(Spelling::fold)
                            .anyMatch(Spelling.fold(kind.name())::equals))
            .toList();
    if (!kinds.isEmpty()) {
      terminal.result(title + "\n");
    }
    for (Kind kind : kinds) {
      terminal.result(kind.name() + ": " + kind.summary() + size.apply(kind));
      terminal.columns(
          kind.list().stream()
              .map(
                  s ->
                      List.of(
                          "  " + s.name(),
                          s.fallback().map(SpecValues::text).orElse("(required)"),
                          s.accepts()))
              .toList());
      terminal.result("");
    }
  }

  /** Nothing for a kind that cannot be built from its defaults alone. */
  private static String size(String backbone, String module) {
    try {
      Backbone model =
          BoundSection.parse(
              "{type: \""
                  + backbone
                  + "\""
                  + (module.isEmpty() ? "" : ", attention: \"" + module + "\"")
                  + "}",
              Backbone.class);
      return Zoo.examples(backbone, model).stream()
          .map(
              data ->
                  String.format(
                      Locale.ROOT,
                      "\n  %,d parameters%s, for inputs %s and %d classes",
                      Architecture.of(model, data).parameters(),
                      module.isEmpty() ? "" : " in " + backbone,
                      data.inputs().stream()
                          .map(Object::toString)
                          .collect(Collectors.joining(" and ")),
                      data.classes()))
          .collect(Collectors.joining());
    } catch (BadInput needsSettings) {
      return "";
    }
  }
}
