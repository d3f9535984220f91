package org.eegsweep.jobs.plan;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Value;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.sets.DataSetDescription;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Preprocessing;

/**
 * A {@code data:} section with its survey. Variants share an instance, so instances are compared by
 * reference.
 */
public final class PlannedData {
  private final ResolvedSection settings;
  private final DataSurvey survey;
  private final DataReader data;
  private final String preprocessing;
  private final Optional<String> absence;
  private final CellNaming naming;

  private PlannedData(
      ResolvedSection settings, DataSurvey survey, DataReader data, Optional<String> absence) {
    this.absence = absence;
    this.settings = settings;
    this.survey = survey;
    this.data = data;
    this.preprocessing = survey.preprocessing().identity();
    this.naming =
        new CellNaming(
            survey.preprocessing().classes(),
            new ReadOptions(data.spec().rate(), data.spec().markers()));
  }

  static PlannedData survey(
      BoundSection<DataSpec> bound,
      Optional<String> root,
      org.apache.hadoop.conf.Configuration hadoop,
      PlanningMode mode) {
    DataReader data = new DataReader(bound.value(), hadoop);
    Optional<String> absence =
        mode == PlanningMode.FILES_OR_NOMINAL
            ? DataSetDescription.absence(bound.value(), hadoop, root)
            : Optional.empty();
    DataSurvey survey =
        DataSetDescription.of(bound.value())
            .filter(unused -> mode == PlanningMode.NOMINAL || absence.isPresent())
            .map(data::survey)
            .orElseGet(() -> data.survey(root));
    // Fill in the settings that the spec left to the data set's defaults.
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
    return new PlannedData(
        new ResolvedSection(new Value.Section(entries, origin).json(), bound.identity().json()),
        survey,
        data,
        absence.map(why -> bound.value().dataset().text() + " is not here: " + why));
  }

  public ResolvedSection settings() {
    return settings;
  }

  public DataSurvey survey() {
    return survey;
  }

  /** The identity string of the preprocessing that turns a recording into trials. */
  public String preprocessing() {
    return preprocessing;
  }

  /**
   * A message that names the missing data set and where it was looked for, if the survey therefore
   * comes from the data set's description.
   */
  public Optional<String> absence() {
    return absence;
  }

  /** The description of the whole data set, if it is a public one. */
  public Optional<DataSetDescription> nominal() {
    return DataSetDescription.of(data.spec());
  }

  public ReadOptions readOptions() {
    return naming.options();
  }

  CellNaming naming() {
    return naming;
  }

  public DataReader data() {
    return data;
  }
}
