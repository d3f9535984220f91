package org.eegsweep.jobs.pytorch;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.ProgramStore;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.zoo.program.Program;

/**
 * Finds each module's stored program, and exports those that are missing or stale. It runs code
 * only if it was given an interpreter.
 */
public final class Exports implements AutoCloseable {
  /**
   * A stored program.
   *
   * @param origin the line of the module's {@code forward}
   * @param notes remarks for the user
   */
  public record Exported(String id, Program program, Origin origin, List<String> notes) {}

  private final Optional<String> python;
  private final Supplier<Workspace> workspace;
  private final Consumer<String> notes;

  /** Two folders may each have a module of one name, so each has its own process. */
  private final Map<Path, ExporterProcess> processes = new HashMap<>();

  private final Map<String, Boolean> unchanged = new HashMap<>();
  private final Map<String, Optional<String>> edited = new HashMap<>();
  private final Set<String> announced = new HashSet<>();

  public Exports(Optional<String> python, Supplier<Workspace> workspace, Consumer<String> notes) {
    this.python = python;
    this.workspace = workspace;
    this.notes = notes;
  }

  /** For a planner that has no workspace, and so knows no program. */
  public static Exports none() {
    return new Exports(
        Optional.empty(),
        () -> {
          throw new BadInput("Cannot plan a PyTorch module without a workspace.");
        },
        note -> {});
  }

  /**
   * Returns the stored program, and exports it first if there is none that is current.
   *
   * @throws BadInput if the module is refused
   * @throws ExportUnavailable if it would have to be exported, and cannot be
   */
  public Exported of(ExportRequest request) {
    try {
      ProgramStore store = workspace.get().programs();
      Optional<ExportRecord> stored =
          StorageFormat.read(store.export(request.key()), ExportRecord.class);
      ExportRecord record =
          python.isEmpty()
              ? withoutPython(request, stored, store)
              : stored.isPresent() && isCurrent(stored.get(), request, store)
                  ? stored.get()
                  : export(request, stored);
      if (record.program() == null) {
        throw record.refusal(request.module());
      }
      return new Exported(
          record.program(),
          store.read(record.program()),
          record.origin().orElse(request.written()),
          record.notes());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot store or read the export of " + request.module().name() + ": " + e.getMessage(),
          e);
    }
  }

  @Override
  public void close() {
    processes.values().forEach(ExporterProcess::close);
    processes.clear();
  }

  /**
   * The machine may lack the user's files, as a cluster's driver does. Those that it has must be
   * unchanged.
   */
  private ExportRecord withoutPython(
      ExportRequest request, Optional<ExportRecord> stored, ProgramStore store) throws IOException {
    String reason = "it has not been exported with these settings to this workspace";
    if (stored.isPresent() && stored.get().program() == null) {
      return stored.get();
    } else if (stored.isPresent() && hasProgram(stored.get(), request, store)) {
      String sources = stored.get().sources();
      if (!edited.containsKey(sources)) {
        edited.put(
            sources,
            sources(sources, store)
                .map(SourceFiles::edited)
                .orElse(Optional.of("the list of its files")));
      }
      Optional<String> file = Objects.requireNonNull(edited.get(sources));
      if (file.isEmpty()) {
        return stored.get();
      }
      reason = file.get() + " has changed since its export";
    }
    throw new ExportUnavailable(
        new BadInput(
                "Cannot use %s: %s. An export runs its code, which a spec alone never does. If you trust the code, add --python with your PyTorch environment's interpreter."
                    .formatted(request.module().name(), reason))
            .at(request.written()));
  }

  private boolean isCurrent(ExportRecord record, ExportRequest request, ProgramStore store)
      throws IOException {
    if (!record.environment().equals(ExporterProcess.environment(python.orElseThrow()))
        || !hasProgram(record, request, store)) {
      return false;
    }
    if (!unchanged.containsKey(record.sources())) {
      unchanged.put(
          record.sources(),
          sources(record.sources(), store).filter(SourceFiles::areUnchanged).isPresent());
    }
    return unchanged.getOrDefault(record.sources(), false);
  }

  private static boolean hasProgram(ExportRecord record, ExportRequest request, ProgramStore store)
      throws IOException {
    return record.program() != null && store.has(record.program(), request.seeds());
  }

  private static Optional<SourceFiles> sources(String name, ProgramStore store) throws IOException {
    return StorageFormat.read(store.sources(name), SourceFiles.class);
  }

  private ExportRecord export(ExportRequest request, Optional<ExportRecord> earlier)
      throws IOException {
    requireFile(request.module().file(), "class");
    requireFile(request.module().weights().map(Path::of), "weights");
    ExporterProcess process = processes.get(request.folder());
    if (process == null) {
      process = new ExporterProcess(python.orElseThrow(), request.folder());
      processes.put(request.folder(), process);
    }
    if (announced.add(request.module().source())) {
      notes.accept("Exporting " + request.module().name() + " from PyTorch");
    }
    JsonNode answer = process.export(request);
    ProgramStore store = workspace.get().programs();
    String place = answer.path("place").asText();
    if (answer.has("problem")) {
      ExportRecord refusal =
          new ExportRecord(
              null,
              place,
              List.of(),
              "",
              "",
              answer.path("problem").asText(),
              answer.path("setting").asText());
      // A search is replayed without Python, and must then meet the same refusals.
      if (store.folder().exists() && earlier.map(ExportRecord::program).isEmpty()) {
        store.export(request.key()).replace(StorageFormat.json(refusal));
      }
      return refusal;
    }
    workspace.get().create();
    String id = answer.path("program").asText();
    store.commit(id, request.seeds(), process.output());
    String sources = Hashes.id(List.of(answer.path("sources").toString()));
    store.sources(sources).replace(StorageFormat.json(Map.of("files", answer.path("sources"))));
    List<String> remarks = new ArrayList<>();
    answer.path("notes").forEach(note -> remarks.add(note.asText()));
    ExportRecord record =
        new ExportRecord(
            id,
            place,
            remarks,
            sources,
            ExporterProcess.environment(python.orElseThrow()),
            null,
            "");
    store.export(request.key()).replace(StorageFormat.json(record));
    return record;
  }

  private static void requireFile(Optional<Path> file, String setting) {
    if (file.filter(path -> !Files.isRegularFile(path)).isPresent()) {
      throw new BadInput(
              "Cannot find %s. A path counts from the spec's folder.".formatted(file.orElseThrow()))
          .about(setting);
    }
  }
}
