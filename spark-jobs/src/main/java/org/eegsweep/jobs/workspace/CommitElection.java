package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A consensus protocol that lets any number of writers agree on one candidate, using only put and
 * list. No writer holds a lock or waits, so a writer that dies at any point blocks no other.
 *
 * <p>A vote is an empty file, and is never removed. In each round a writer adopts the candidate of
 * an existing vote, or else votes for its own. A candidate has won once it has a vote in round r,
 * and a later listing shows no other candidate in round r − 1. This is safe because a writer that
 * votes for another candidate in round r − 1 after that listing then lists the votes, finds the
 * winner in round r, and adopts it.
 *
 * @param term the number of the election in this folder, from 0
 */
record CommitElection(Location folder, int term) {
  private static final Pattern VOTE = Pattern.compile("(\\d{1,9})-(\\d{1,9})-(\\w+)\\.vote");

  private record Vote(int term, int round, String candidate) {}

  /** Returns the latest election that has a vote, or the first election if there are no votes. */
  static CommitElection latest(Location folder) throws IOException {
    return new CommitElection(folder, votes(folder).stream().mapToInt(Vote::term).max().orElse(0));
  }

  CommitElection next() {
    return new CommitElection(folder, term + 1);
  }

  /**
   * Takes part in the election and returns the winner, which is the same for every caller and is
   * some caller's candidate.
   */
  String winner(String own) throws IOException {
    String candidate = own;
    List<Vote> seen = votes(folder);
    for (int round = 1; ; round++) {
      Optional<String> lead = candidates(seen, round).stream().min(Comparator.naturalOrder());
      if (lead.isPresent()) {
        candidate = lead.get();
      } else {
        folder.child(term + "-" + round + "-" + candidate + ".vote").write(FileContent.of(""));
      }
      seen = votes(folder);
      if (candidates(seen, round - 1).equals(List.of(candidate))) {
        return candidate;
      }
    }
  }

  private List<String> candidates(List<Vote> votes, int round) {
    return votes.stream()
        .filter(vote -> vote.term() == term && vote.round() == round)
        .map(Vote::candidate)
        .toList();
  }

  private static List<Vote> votes(Location folder) throws IOException {
    return folder.list().stream()
        .map(file -> VOTE.matcher(file.getPath().getName()))
        .filter(Matcher::matches)
        .map(m -> new Vote(Integer.parseInt(m.group(1)), Integer.parseInt(m.group(2)), m.group(3)))
        .toList();
  }
}
