package org.eegsweep.jobs;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eegsweep.testing.Needs;
import org.mlflow.api.proto.Service;
import org.mlflow.tracking.MlflowClient;

/** A real MLflow server, as {@code ui} starts it, and what it holds. */
record Ui(Launcher.Running command, String address, MlflowClient client) implements AutoCloseable {
  static Ui on(Launcher launcher, String workspace) throws Exception {
    Launcher.Running ui = launcher.start(List.of("./link", "ui", "--workspace", workspace));
    ui.until(() -> Files.readString(ui.out()).contains("\n"));
    String address = Files.readAllLines(ui.out()).get(0).replace("MLflow: ", "");
    return new Ui(ui, address, new MlflowClient(address));
  }

  /**
   * Starts {@code mlflow server} by the image's entry script, with these variables. It is still
   * loading when this returns.
   */
  static Ui ofImage(Launcher launcher, List<String> variables, String... options) throws Exception {
    int port = Launcher.freePort();
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "PATH=" + launcher.tools("mlflow").resolve("bin") + ":" + System.getenv("PATH")));
    command.addAll(variables);
    command.addAll(
        List.of(
            Needs.root().resolve("docker/entrypoint.sh").toString(),
            "mlflow",
            "--host=127.0.0.1",
            "--port=" + port,
            "--workers=1"));
    command.addAll(List.of(options));
    String address = "http://127.0.0.1:" + port;
    return new Ui(launcher.start(command), address, new MlflowClient(address));
  }

  void awaitReady() throws Exception {
    command.until(() -> Files.readString(command.err()).contains("startup complete"));
  }

  String experiment(String name) {
    return client.getExperimentByName(name).orElseThrow().getExperimentId();
  }

  /** The runs that are not deleted; none if the experiment is not there yet. */
  List<Service.Run> runs(String experiment) {
    return client
        .getExperimentByName(experiment)
        .map(
            e ->
                client
                    .searchRuns(
                        List.of(e.getExperimentId()), "", Service.ViewType.ACTIVE_ONLY, 1000)
                    .getItems())
        .orElse(List.of());
  }

  List<Service.Run> runs(String experiment, String tag) {
    return runs(experiment).stream().filter(run -> tag(run, tag).isPresent()).toList();
  }

  List<Service.Metric> history(Service.Run run, String metric) {
    return client.getMetricHistory(run.getInfo().getRunId(), metric);
  }

  static Optional<String> tag(Service.Run run, String key) {
    return run.getData().getTagsList().stream()
        .filter(tag -> tag.getKey().equals(key))
        .map(Service.RunTag::getValue)
        .findFirst();
  }

  static double metric(Service.Run run, String key) {
    return run.getData().getMetricsList().stream()
        .filter(m -> m.getKey().equals(key))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  @Override
  public void close() {
    client.close();
    command.process().descendants().forEach(ProcessHandle::destroyForcibly);
    command.close();
  }
}
