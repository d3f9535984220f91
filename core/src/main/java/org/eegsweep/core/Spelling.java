package org.eegsweep.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Normalises names, and suggests corrections for misspelt ones. */
public final class Spelling {
  private Spelling() {}

  /**
   * Returns a sentence that suggests the closest known name, or lists them all if none is close.
   */
  public static String hint(String given, Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none to choose from.";
    }
    String folded = fold(given);
    int tolerated = Math.max(1, Math.min(3, folded.length() / 3));
    return known.stream()
        .filter(name -> Math.abs(fold(name).length() - folded.length()) <= tolerated)
        .min(Comparator.comparingInt(name -> distance(folded, fold(name))))
        .filter(name -> distance(folded, fold(name)) <= tolerated)
        .map(name -> "Did you mean \"" + name + "\"?")
        .orElse("Use one of: " + String.join(", ", known) + ".");
  }

  /**
   * Normalises a name by ignoring case, hyphens, underscores and whitespace, so that {@code
   * BaseNet} and {@code base_net} match.
   */
  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_\\s]", "");
  }

  /**
   * Converts a Java name such as {@code LeaveOneOut} or {@code THETA_PLUS} to a spec's kebab case.
   */
  public static String kebab(String javaName) {
    return javaName
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
        .replace('_', '-')
        .toLowerCase(Locale.ROOT);
  }

  /**
   * The edit distance between two words, counting insertions, deletions, substitutions and adjacent
   * transpositions.
   */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
