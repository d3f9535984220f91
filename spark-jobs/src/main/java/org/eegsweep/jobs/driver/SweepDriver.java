package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.analysis.Analyses;
import org.eegsweep.jobs.analysis.AnalysisRequest;
import org.eegsweep.jobs.analysis.AnalysisTables;
import org.eegsweep.jobs.collect.ResultCollector;
import org.eegsweep.jobs.collect.SweepState;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.CostEstimate;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.jobs.report.CellCounts;
import org.eegsweep.jobs.report.PlanText;
import org.eegsweep.jobs.report.ReportWriter;
import org.eegsweep.jobs.report.StatusText;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.train.CellCopies;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.engine.Engines;

/** Carries out each action of the API on a spec, or on a folder of specs. */
public record SweepDriver(
    SweepSettings settings, Configuration hadoop, SweepOutput output, Exports exports) {
  private static final int FAILURES_SHOWN = 10;

  /** The size of some sweeps, and the text that describes them. */
  public record Planned(CostEstimate cost, String text) {}

  /** The progress of some sweeps, and the text that describes it. */
  public record Status(CellCounts counts, List<String> failures, String text) {}

  /**
   * The reports of some sweeps, the path of their paper's page, and a line for each cell or
   * analysis that failed.
   */
  public record Published(
      List<ReportWriter.Written> reports, Optional<String> paper, List<String> failures) {}

  /**
   * The part of an action that runs while its sweeps are locked, and returns their states. It adds
   * a line to {@code failures} for each analysis that fails.
   */
  private interface LockedWork {
    List<SweepState> run(SweepLocks locks, List<String> failures) throws IOException;
  }

  public Planned plan() throws IOException {
    List<CheckedSweep> sweeps = check(PlanningMode.FILES_OR_NOMINAL);
    PaperFolder.of(settings, reader(PlanningMode.FILES), hadoop); // Refuses a faulty outline.
    List<Plan> plans = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (CheckedSweep sweep : sweeps) {
      Plan whole = sweep.search().isPresent() ? sweep.search().get().foresee() : sweep.plan();
      whole.programs().forEach(program -> program.checkEngine(settings.engine()));
      plans.add(whole);
      texts.add(
          heading(sweep, sweeps)
              + PlanText.of(sweep.plan(), whole, sweep.search(), settings.engine()));
    }
    if (sweeps.size() > 1) {
      texts.add("\n" + PlanText.total(plans));
    }
    return new Planned(CostEstimate.of(plans), String.join("\n", texts));
  }

  public Status status() throws IOException {
    List<CheckedSweep> sweeps = check(PlanningMode.FILES);
    List<CellIndex> indices = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (CheckedSweep sweep : sweeps) {
      SweepState state = sweep.state();
      indices.add(state.cellIndex());
      texts.add(heading(sweep, sweeps) + StatusText.of(state));
    }
    CellCounts counts = CellCounts.ofDistinct(indices);
    if (sweeps.size() > 1) {
      texts.add(
          "\n%s cells in %s sweeps: %s".formatted(counts.total(), sweeps.size(), counts.text()));
    }
    return new Status(
        counts,
        indices.stream().flatMap(index -> StatusText.failures(index).stream()).toList(),
        String.join("\n", texts));
  }

  public Published run(Supplier<TaskRunner.Borrowed> spark) throws IOException {
    SweepTracking.Target target = trackingTarget();
    List<CheckedSweep> sweeps = check(PlanningMode.FILES);
    Engines.check(settings.engine());
    sweeps.forEach(
        sweep ->
            sweep.plan().programs().forEach(program -> program.checkEngine(settings.engine())));
    return publish(
        sweeps,
        target,
        (locks, failures) -> {
          locks.requireAll(sweeps);
          try (TaskRunner runner = runner(spark, sweeps)) {
            List<SweepState> states =
                new SweepRunner(settings, sweeps.get(0).workspace(), runner, output)
                    .run(sweeps, locks);
            failures.addAll(analyze(sweeps, states, CheckedSweep::analyses, runner));
            return states;
          }
        });
  }

  public Published report() throws IOException {
    SweepTracking.Target target = trackingTarget();
    Map<CheckedSweep, SweepState> begun =
        select(
            SweepState::isBegun,
            "Cannot report on %s: none of its cells is in %s. Run it first, with the same --workspace and --set.");
    return publish(
        List.copyOf(begun.keySet()),
        target,
        (locks, failures) -> {
          for (CheckedSweep sweep : begun.keySet()) {
            locks.take(sweep);
          }
          return catchUp(begun, locks);
        });
  }

  /** {@code names} are those of the analyses, or of a spec's entries; none stands for all. */
  public Published analyze(Supplier<TaskRunner.Borrowed> spark, List<String> names)
      throws IOException {
    checkAnalyses(names);

    SweepTracking.Target target = trackingTarget();
    Engines.check(settings.engine());
    Map<CheckedSweep, SweepState> trained =
        select(
            state -> !tables(state).finished().isEmpty(),
            "Cannot analyse %s: none of its cells has finished in %s. Run it first, with the same --workspace and --set.");
    List<CheckedSweep> sweeps = List.copyOf(trained.keySet());

    return publish(
        sweeps,
        target,
        (locks, failures) -> {
          locks.requireAll(sweeps);
          List<SweepState> states = catchUp(trained, locks);
          try (TaskRunner runner = runner(spark, sweeps)) {
            failures.addAll(
                analyze(
                    sweeps,
                    states,
                    sweep -> AnalysisRequest.select(sweep.analyses(), names),
                    runner));
          }
          return states;
        });
  }

  /** Refuses a name that is neither an analysis nor an entry of a spec. */
  private void checkAnalyses(List<String> names) {
    SweepReader reader = reader(PlanningMode.FILES);
    Set<String> entries =
        SpecFolder.list(settings.spec(), hadoop).stream()
            .flatMap(file -> reader.spec(file).analyses().stream())
            .map(AnalysisSpec.Entry::name)
            .collect(Collectors.toSet());
    names.stream().filter(name -> !entries.contains(name.strip())).forEach(Analyses::named);
  }

  /**
   * Analyses one sweep after another, so that a later one finds the results that they share.
   * Returns the failures.
   */
  private List<String> analyze(
      List<CheckedSweep> sweeps,
      List<SweepState> states,
      Function<CheckedSweep, List<AnalysisRequest>> requests,
      TaskRunner runner)
      throws IOException {
    List<String> failures = new ArrayList<>();
    List<Location> folders = new ArrayList<>();
    for (int i = 0; i < sweeps.size(); i++) {
      AnalysisTables tables = tables(states.get(i));
      List<AnalysisRequest> own = requests.apply(sweeps.get(i));
      if (!own.isEmpty()) {
        failures.addAll(new AnalysisRunner(tables, runner, settings.engine(), output).run(own));
        if (tables.folder().exists()) {
          folders.add(tables.folder());
        }
      }
    }
    // A listener may stop Spark at the first result.
    folders.forEach(folder -> output.result("Analyses: " + folder));
    return failures;
  }

  /** Does the work under the sweeps' locks, writes each report, and completes each experiment. */
  private Published publish(List<CheckedSweep> sweeps, SweepTracking.Target target, LockedWork work)
      throws IOException {
    Optional<PaperFolder> paper = PaperFolder.of(settings, reader(PlanningMode.FILES), hadoop);
    sweeps.get(0).workspace().create();
    List<ReportWriter.Written> reports = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    try (SweepLocks locks = new SweepLocks(target, output)) {
      List<SweepState> states = work.run(locks, failures);
      for (int i = 0; i < sweeps.size(); i++) {
        CheckedSweep sweep = sweeps.get(i);
        SweepState state = states.get(i);
        SweepResults tested = new ResultCollector(state.cellIndex(), state.searchState()).tested();
        ReportWriter.Written report =
            new ReportWriter(state, sweep.search(), sweep.analyses(), sweep.folder())
                .write(sweep.related().addTo(tested, sweep, output));
        reports.add(report);
        output.result(heading(sweep, sweeps) + report.text());
        failures.addAll(noteFailures(state.cellIndex()));
        locks.tracking(sweep).finish(state.cellIndex(), settings.workspaceOption());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException(
          "The wait for MLflow was interrupted. The next run or report catches up.");
    }
    Optional<String> page =
        paper.isPresent() ? Optional.of(paper.get().write(sweeps, reports)) : Optional.empty();
    page.ifPresent(path -> output.result("\nPaper: " + path));
    return new Published(reports, page, failures);
  }

  private List<String> noteFailures(CellIndex index) {
    List<String> failures = StatusText.failures(index);
    failures.stream().limit(FAILURES_SHOWN).forEach(output::note);
    if (!failures.isEmpty()) {
      output.note(
          Formatting.plainCount(failures.size(), "cell")
              + " failed. status lists all, and run --retry-failed tries them again.");
    }
    return failures;
  }

  /**
   * Stores the cells that were found under other ids, and sends MLflow the results that it lacks.
   */
  private static List<SweepState> catchUp(Map<CheckedSweep, SweepState> states, SweepLocks locks)
      throws IOException {
    for (Map.Entry<CheckedSweep, SweepState> each : states.entrySet()) {
      CellCopies.commit(each.getValue().cellIndex());
      locks.tracking(each.getKey()).catchUp(each.getValue().cellIndex());
    }
    return List.copyOf(states.values());
  }

  /**
   * Returns the sweeps that have results to work on, and refuses if none has.
   *
   * @param refusal the format of the message for the others, given the name and the workspace
   */
  private Map<CheckedSweep, SweepState> select(Predicate<SweepState> hasResults, String refusal)
      throws IOException {
    Map<CheckedSweep, SweepState> selected = new LinkedHashMap<>();
    List<String> refusals = new ArrayList<>();
    // A paper may use several data sets, and its page is wanted before all of them are at hand.
    boolean isPaper = PaperFolder.of(settings, reader(PlanningMode.FILES), hadoop).isPresent();
    for (CheckedSweep sweep : check(isPaper ? PlanningMode.FILES_OR_NOMINAL : PlanningMode.FILES)) {
      if (sweep.lacksData()) {
        refusals.add(
            "Cannot find the data of %s. Give the folder that holds its data set with --data."
                .formatted(sweep.name()));
        continue;
      }
      SweepState state = sweep.state();
      if (hasResults.test(state)) {
        selected.put(sweep, state);
      } else {
        refusals.add(refusal.formatted(sweep.name(), sweep.workspace().root()));
      }
    }
    if (selected.isEmpty()) {
      throw new BadInput(refusals.get(0));
    }
    refusals.forEach(output::note);
    return selected;
  }

  /** Reads and plans each spec, and passes on the warnings about its data. */
  private List<CheckedSweep> check(PlanningMode mode) {
    SweepReader reader = reader(mode);
    List<Spec> specs = SpecFolder.list(settings.spec(), hadoop).stream().map(reader::spec).toList();
    SpecFolder.checkNames(specs);
    Workspace workspace = Workspace.open(settings.workspace(), hadoop);
    List<CheckedSweep> sweeps = new ArrayList<>();
    for (Spec spec : specs) {
      try {
        sweeps.add(CheckedSweep.of(spec, reader, workspace));
      } catch (BadInput e) {
        throw specs.size() == 1
            ? e
            : new BadInput(e.getMessage() + " (In " + spec.origin().source() + ".)", e);
      }
    }
    Engines.checkName(settings.engine());
    for (CheckedSweep sweep : sweeps) {
      Stream.concat(sweep.plan().warnings().stream(), sweep.plan().drops().stream())
          .forEach(
              remark -> output.note(sweeps.size() > 1 ? sweep.name() + ": " + remark : remark));
    }
    return sweeps;
  }

  private SweepReader reader(PlanningMode mode) {
    return new SweepReader(settings.changes(), settings.data(), mode, hadoop, exports);
  }

  private SweepTracking.Target trackingTarget() {
    return SweepTracking.Target.of(settings.trackingUri(), System.getenv(), hadoop);
  }

  private static TaskRunner runner(Supplier<TaskRunner.Borrowed> spark, List<CheckedSweep> sweeps) {
    String name =
        sweeps.get(0).name() + (sweeps.size() > 1 ? " and " + (sweeps.size() - 1) + " more" : "");
    return new TaskRunner(spark, name, sweeps.get(0).workspace());
  }

  private static AnalysisTables tables(SweepState state) {
    return new AnalysisTables(state.cellIndex().workspace(), state.cellIndex());
  }

  private static String heading(CheckedSweep sweep, List<CheckedSweep> all) {
    return all.size() > 1 ? "\n== " + sweep.name() + "\n" : "";
  }
}
