package org.eegsweep.jobs.pytorch;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.program.ProgramNetwork;
import org.eegsweep.training.program.Route;
import org.eegsweep.zoo.program.Program;
import org.eegsweep.zoo.program.StoredTensor;

/**
 * A PyTorch module in a weights file: its {@code state_dict}, and the rest of its program, so that
 * the file alone can predict.
 */
public record ProgramWeights(ProgramNetwork network, Map<String, float[]> variables) {
  public static final String PROGRAM = "program";
  private static final String ROUTE = "route";
  private static final String SAVED = "weight/";

  /** The prefix of the tensors that the {@code state_dict} lacks. */
  private static final String UNSAVED = "program/";

  public static ProgramWeights read(Safetensors file) {
    Function<StoredTensor, float[]> values =
        tensor -> {
          String name =
              tensor.keys().isEmpty() ? UNSAVED + tensor.name() : SAVED + tensor.keys().get(0);
          if (file.tensor(name).values().length != tensor.count()) {
            throw new BadInput(
                "Cannot find its model's tensor " + name + " of " + tensor.shape() + ".");
          }
          return file.tensor(name).values();
        };
    Program program = Program.parse(file.metadata().getOrDefault(PROGRAM, ""), values);
    Map<String, float[]> variables =
        program.variables().stream().collect(Collectors.toMap(StoredTensor::name, values));
    return new ProgramWeights(
        new ProgramNetwork(
            program,
            BoundSection.parse(file.metadata().getOrDefault(ROUTE, ""), Route.class),
            seed -> variables),
        variables);
  }

  /** The entries of another weights file's metadata that belong to its program. */
  public static Map<String, String> metadataOf(Safetensors file) {
    Map<String, String> own = new HashMap<>(file.metadata());
    own.keySet().retainAll(Set.of(PROGRAM, ROUTE));
    return own;
  }

  /** The tensors and the metadata that a cell's weights file gets. */
  public Safetensors file() {
    Program program = network.program();
    Map<String, Safetensors.Tensor> tensors = new TreeMap<>();
    program
        .tensors()
        .forEach(
            (name, tensor) -> {
              Safetensors.Tensor stored =
                  new Safetensors.Tensor(
                      tensor.shape(),
                      Objects.requireNonNull(
                          variables.getOrDefault(name, program.constants().get(name))));
              tensor.keys().forEach(key -> tensors.put(SAVED + key, stored));
              if (tensor.keys().isEmpty()) {
                tensors.put(UNSAVED + name, stored);
              }
            });
    return new Safetensors(
        Map.of(PROGRAM, program.json(), ROUTE, network.route().name().toLowerCase(Locale.ROOT)),
        tensors);
  }
}
