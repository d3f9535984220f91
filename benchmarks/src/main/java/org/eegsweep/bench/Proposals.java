package org.eegsweep.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegsweep.jobs.search.Sampler;
import org.eegsweep.jobs.search.TpeSampler;

/**
 * Lets another process minimise a function with eegsweep's samplers. For each input line {@code
 * SAMPLER SEED TRIALS PARALLEL CHOICES…}, prints each trial's point in the unit cube on a line of
 * its own, and reads back the objective's value at that point.
 */
public final class Proposals {
  private Proposals() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", -1);
      int[] numbers = Stream.of(words).skip(1).mapToInt(Integer::parseInt).toArray();
      int[] choices = Arrays.copyOfRange(numbers, 3, numbers.length);
      Sampler sampler =
          switch (words[0]) {
            case "tpe" -> new TpeSampler(choices, numbers[0]);
            case "sobol" -> new Sampler.Sobol(choices.length, numbers[0]);
            default -> new Sampler.Uniform(choices.length, numbers[0]);
          };
      minimise(sampler, numbers[1], numbers[2], in);
    }
  }

  private static void minimise(Sampler sampler, int trials, int parallel, BufferedReader in)
      throws IOException {
    List<Map.Entry<double[], Double>> scored = new ArrayList<>();
    for (int trial = 0; trial < trials; ) {
      scored.sort(Map.Entry.comparingByValue());
      List<double[]> ranked = scored.stream().map(Map.Entry::getKey).toList();
      List<double[]> pending = new ArrayList<>();
      for (; pending.size() < parallel && trial < trials; trial++) {
        double[] place = sampler.draw(trial, ranked, pending);
        pending.add(place);
        System.out.println(Arrays.toString(place));
        scored.add(Map.entry(place, Double.parseDouble(in.readLine())));
      }
    }
  }
}
