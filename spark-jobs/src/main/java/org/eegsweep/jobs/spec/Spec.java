package org.eegsweep.jobs.spec;

import java.lang.reflect.Type;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Setting;
import org.eegsweep.core.settings.Value;
import org.eegsweep.reports.results.Control;

/**
 * A spec with its variants and grids expanded.
 *
 * @param variants the first is the baseline
 * @param swept the dotted paths that a variant or a grid sets
 */
public record Spec(
    String name,
    List<Variant> variants,
    List<String> swept,
    Optional<SearchSpec> search,
    ReportSpec report,
    List<Control.Kind> controls,
    List<AnalysisSpec.Entry> analyses,
    Origin origin) {
  public static final int MAX_CELLS = 250_000;

  /** The top-level keys that a variant may set. */
  static final List<String> SETTINGS = List.of("data", "split", "model", "training", "seeds");

  private static final String NAME = "name";
  private static final String VARIANTS = "variants";
  private static final List<String> KEYS =
      Stream.concat(
              SETTINGS.stream(),
              Stream.of(
                  NAME,
                  VARIANTS,
                  Grid.KEY,
                  Ablation.KEY,
                  SearchSpec.KEY,
                  ReportSpec.KEY,
                  ControlsSpec.KEY,
                  AnalysisSpec.KEY))
          .toList();

  /** The keys that apply to the whole sweep, with the types that they bind to. */
  public static final Map<String, Type> OPTIONS =
      Map.of(
          NAME,
          String.class,
          SearchSpec.KEY,
          SearchSpec.class,
          ReportSpec.KEY,
          ReportSpec.class,
          ControlsSpec.KEY,
          Setting.of(ControlsSpec.class).get(0).type());

  private static final int MAX_NAME_BYTES = 200;

  /** A variant before its grid is expanded. The name is empty if the spec has no variants. */
  private record Family(
      String name, List<SettingChange> changes, Grid grid, Ablation ablation, Origin origin) {
    /** Returns this family, followed by a copy for each ablation. */
    Stream<Family> ablated(List<Ablation> ablations) {
      Family whole =
          name.isEmpty() && !ablations.isEmpty()
              ? new Family("full", changes, grid, ablation, origin)
              : this;
      return Stream.concat(
          Stream.of(whole),
          ablations.stream()
              .map(
                  off ->
                      new Family(
                          (name + " " + off.label()).strip(),
                          changes,
                          grid.without(off.covered(grid.paths())),
                          off,
                          origin)));
    }
  }

  /** Reads a spec file. The options, from {@code --set}, override every setting in the file. */
  public static Spec read(Path file, List<SettingChange> options) {
    return read(file.toString(), uri -> Files.newInputStream(Path.of(URI.create(uri))), options);
  }

  /** Reads a spec from a path or a URI, with the {@code --set} options applied. */
  public static Spec read(String file, SpecFiles.Store store, List<SettingChange> options) {
    SpecValues.checkNames(options, KEYS, "");
    Value.Section root = SettingChange.apply(options, SpecFiles.read(file, store, KEYS));
    List<SettingChange> fixed =
        options.stream().filter(o -> SETTINGS.contains(o.path().get(0))).toList();
    List<List<String>> fixedPaths =
        fixed.stream().flatMap(SettingChange::leaves).map(SettingChange::path).toList();
    List<Ablation> ablations = Ablation.allOf(root);
    List<Family> families =
        families(root, fixedPaths).stream().flatMap(family -> family.ablated(ablations)).toList();
    checkSize(
        families.stream().map(f -> f.grid().size()).reduce(BigInteger.ZERO, BigInteger::add),
        "variants",
        root.entries()
            .getOrDefault(Grid.KEY, root.entries().getOrDefault(VARIANTS, root))
            .origin());
    Map<String, Value> shared = new LinkedHashMap<>(root.entries());
    shared.keySet().retainAll(SETTINGS);
    Map<String, Variant> variants = new LinkedHashMap<>();
    Set<String> swept = new LinkedHashSet<>();
    for (Family family : families) {
      Stream.of(family.changes(), family.ablation().off())
          .flatMap(List::stream)
          .flatMap(SettingChange::leaves)
          .forEach(leaf -> swept.add(leaf.dotted()));
      family.grid().paths().forEach(path -> swept.add(String.join(".", path)));
      Value.Section base =
          SettingChange.apply(family.changes(), new Value.Section(shared, root.origin()));
      int points = family.grid().size().intValueExact();
      for (int i = 0; i < points; i++) {
        List<SettingChange> point = family.grid().point(i);
        String label = (family.name() + " " + family.grid().label(point)).strip();
        Variant variant =
            new Variant(
                label.isEmpty() ? "baseline" : label,
                SettingChange.apply(
                    fixed, family.ablation().apply(SettingChange.apply(point, base))));
        if (variants.put(variant.name(), variant) != null) {
          throw new BadInput(
                  "Cannot have two variants named \""
                      + variant.name()
                      + "\". Rename one, or remove the repeated value.")
              .at(point.isEmpty() ? family.origin() : point.get(point.size() - 1).value().origin());
        }
      }
    }
    Optional<Value> search =
        Optional.ofNullable(root.entries().get(SearchSpec.KEY))
            .filter(value -> !SpecValues.text(value).equals("none"));
    if (search.isPresent() && variants.size() > 1) {
      throw new BadInput(
              "Cannot search beside %s variants: only the baseline and the winner are tested. Keep one, or put their settings in search.space."
                  .formatted(variants.size()))
          .at(search.get().origin());
    }
    return new Spec(
        name(root, file),
        List.copyOf(variants.values()),
        List.copyOf(swept),
        search.map(section -> SearchSpec.of(section, fixedPaths)),
        ReportSpec.of(root),
        ControlsSpec.of(root),
        AnalysisSpec.allOf(root),
        root.origin());
  }

  /** Refuses a sweep of more variants or cells than the limit. */
  public static void checkSize(BigInteger size, String unit, Origin origin) {
    if (size.compareTo(BigInteger.valueOf(MAX_CELLS)) > 0) {
      throw new BadInput(
              String.format(
                  Locale.ROOT,
                  "Cannot plan %d %s: the limit is %d cells. Sweep fewer values, or split the sweep.",
                  size,
                  unit,
                  MAX_CELLS))
          .at(origin);
    }
  }

  private static List<Family> families(Value.Section root, List<List<String>> fixed) {
    Grid outer = Grid.of(root);
    Value written = root.entries().getOrDefault(VARIANTS, new Value.Empty(root.origin()));
    List<Family> families = new ArrayList<>();
    SpecValues.section(written, VARIANTS, "{BaseNet: {}, SE: {model.attention: se}}")
        .entries()
        .forEach(
            (name, body) -> {
              Value.Section section =
                  SpecValues.section(body, "variant \"" + name + "\"", "{model.attention: se}");
              if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
                throw new BadInput(
                        "Cannot name a variant with nothing, or with a control character. Use one line of text.")
                    .at(body.origin());
              }
              Map<String, Value> entries = new LinkedHashMap<>(section.entries());
              entries.remove(Grid.KEY);
              List<SettingChange> changes =
                  SettingChange.allOf(new Value.Section(entries, section.origin()));
              SpecValues.checkNames(changes, SETTINGS, " in variant \"" + name + "\"");
              List<List<String>> own =
                  changes.stream().flatMap(SettingChange::leaves).map(SettingChange::path).toList();
              families.add(
                  new Family(
                      name,
                      changes,
                      outer.without(own).times(Grid.of(section)).without(fixed),
                      Ablation.NONE,
                      body.origin()));
            });
    return families.isEmpty()
        ? List.of(new Family("", List.of(), outer.without(fixed), Ablation.NONE, root.origin()))
        : families;
  }

  private static String name(Value.Section root, String file) {
    String stem = file.substring(file.lastIndexOf('/') + 1).replaceFirst("\\.[^.]*$", "");
    Value written = root.entries().getOrDefault(NAME, new Value.Scalar(stem, root.origin()));
    String name = BoundSection.of(written, String.class, NAME).value().strip();
    if (!name.matches("(?!\\.)[^/\\\\:\\p{Cntrl}]+")
        || name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
      throw new BadInput(
              "Cannot name a sweep \"%s\", since the name is also a folder's. Use 1 to %s bytes, with no /, \\ or : and no dot first."
                  .formatted(name, MAX_NAME_BYTES))
          .at(written.origin());
    }
    return name;
  }
}
