package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.zoo.program.Program;

/** The stored programs of PyTorch modules, and the records of the exports that made them. */
public record ProgramStore(Location folder, Location drafts) {
  private static final String PROGRAM = "program.json";
  private static final String CONSTANTS = "constants.safetensors";
  private static final String CHECK = "check.safetensors";
  private static final String INITIAL = "initial.safetensors";

  /** Commits the files that the exporter has written to a local folder. */
  public void commit(String id, Set<Long> seeds, Path files) throws IOException {
    Function<String, FileContent> file = name -> out -> Files.copy(files.resolve(name), out);
    program(id)
        .commit(
            Stream.of(PROGRAM, CONSTANTS, CHECK).collect(Collectors.toMap(name -> name, file)),
            PROGRAM);
    for (long seed : seeds) {
      seed(id, seed).commit(Map.of(INITIAL, file.apply("seed-" + seed + ".safetensors")), INITIAL);
    }
  }

  /** Whether the program and these seeds' initial weights are there, and undamaged. */
  public boolean has(String id, Set<Long> seeds) throws IOException {
    for (long seed : seeds) {
      if (!seed(id, seed).isWhole(INITIAL)) {
        return false;
      }
    }
    return program(id).isWhole(PROGRAM);
  }

  public Program read(String id) throws IOException {
    Safetensors constants = Safetensors.parse(program(id).file(CONSTANTS).bytes());
    return Program.parse(
        new String(program(id).file(PROGRAM).bytes(), StandardCharsets.UTF_8),
        tensor -> constants.tensor(tensor.name()).values());
  }

  /** One batch, with the weights and PyTorch's results for it. */
  public Safetensors check(String id) throws IOException {
    return Safetensors.parse(program(id).file(CHECK).bytes());
  }

  /** The weights that PyTorch's initialisers drew for a seed, by name. */
  public Map<String, float[]> initial(String id, long seed) {
    try {
      return Safetensors.parse(seed(id, seed).file(INITIAL).bytes()).values("");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Location export(String key) {
    return folder.child("exports").child(key + ".json");
  }

  public Location sources(String name) {
    return folder.child("sources").child(name + ".json");
  }

  private AtomicFolder program(String id) {
    return new AtomicFolder(folder.child(id).child("program"), drafts);
  }

  private AtomicFolder seed(String id, long seed) {
    return new AtomicFolder(folder.child(id).child("seed-" + seed), drafts);
  }
}
