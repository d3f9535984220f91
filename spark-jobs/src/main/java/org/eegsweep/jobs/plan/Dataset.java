package org.eegsweep.jobs.plan;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.Data;
import org.eegsweep.datasets.DataSpec;
import org.eegsweep.datasets.Preprocessing;
import org.eegsweep.datasets.Survey;
import org.eegsweep.datasets.formats.ReadOptions;
import org.eegsweep.datasets.sets.Nominal;

/** A {@code data:} section with its survey. Rows share one, so it is compared by identity. */
public final class Dataset {
  private final Settled settings;
  private final Survey survey;
  private final Data data;
  private final String preprocessing;
  private final Optional<String> absence;
  private final Naming naming;

  private Dataset(Settled settings, Survey survey, Data data, Optional<String> absence) {
    this.absence = absence;
    this.settings = settings;
    this.survey = survey;
    this.data = data;
    this.preprocessing = survey.preprocessing().identity();
    this.naming = new Naming(survey.preprocessing().classes(), data.spec().readOptions());
  }

  static Dataset survey(
      Bound<DataSpec> bound,
      Optional<String> root,
      org.apache.hadoop.conf.Configuration hadoop,
      Sight sight) {
    Data data = new Data(bound.value(), hadoop);
    Optional<String> absence =
        sight == Sight.FILES_OR_NOMINAL
            ? Nominal.absence(bound.value(), hadoop, root)
            : Optional.empty();
    Survey survey =
        Nominal.of(bound.value())
            .filter(unused -> sight == Sight.NOMINAL || absence.isPresent())
            .map(data::survey)
            .orElseGet(() -> data.survey(root));
    // What the spec left to the data set is now known.
    Value.Section section = (Value.Section) bound.resolved();
    Origin origin = section.origin();
    Preprocessing preprocessing = survey.preprocessing();
    Function<Stream<String>, Value> list =
        texts ->
            new Value.Items(
                texts.<Value>map(text -> new Value.Scalar(text, origin)).toList(), origin);
    Stream<String> window =
        IntStream.of(preprocessing.start(), preprocessing.start() + preprocessing.samples())
            .mapToObj(
                sample ->
                    BigDecimal.valueOf(sample / preprocessing.rate())
                        .stripTrailingZeros()
                        .toPlainString());
    Map<String, Value> entries = new LinkedHashMap<>(section.entries());
    Map.of(
            "subjects",
            list.apply(survey.subjects().stream()),
            "electrodes",
            list.apply(preprocessing.electrodes().stream()),
            "window",
            preprocessing.samples() > 0 ? list.apply(window) : new Value.Empty(origin),
            "standardize",
            new Value.Scalar(survey.standardize().identity(), origin))
        .forEach(
            (key, found) ->
                entries.merge(
                    key, found, (given, usual) -> given instanceof Value.Empty ? usual : given));
    return new Dataset(
        new Settled(new Value.Section(entries, origin).json(), bound.identity().json()),
        survey,
        data,
        absence.map(why -> bound.value().dataset().text() + " is not here: " + why));
  }

  public Settled settings() {
    return settings;
  }

  public Survey survey() {
    return survey;
  }

  /** The identity of how a recording becomes trials. */
  public String preprocessing() {
    return preprocessing;
  }

  /** Which data set was looked for in vain, and where, if the survey is nominal for that reason. */
  public Optional<String> absence() {
    return absence;
  }

  /** The description of the whole data set, if it is a public one. */
  public Optional<Nominal> nominal() {
    return Nominal.of(data.spec());
  }

  public ReadOptions readOptions() {
    return naming.options();
  }

  Naming naming() {
    return naming;
  }

  Data data() {
    return data;
  }
}
