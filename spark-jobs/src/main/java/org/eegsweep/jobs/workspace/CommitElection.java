package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lets any number of writers agree on one candidate, with nothing but put and list. Nobody holds a
 * lock or waits, so one who dies at any point blocks no other.
 *
 * <p>A vote is an empty file, and is never removed. In each round a writer follows a vote that is
 * there, or else casts its own. It has won once its candidate has a vote in round r, and a later
 * listing shows no other in round r − 1. For whoever brings another candidate to round r − 1 after
 * that lists the votes next, finds this one in round r, and follows it.
 *
 * @param term counts the elections in one folder, from 0
 */
record CommitElection(Location folder, int term) {
  private static final Pattern VOTE = Pattern.compile("(\\d{1,9})-(\\d{1,9})-(\\w+)\\.vote");

  private record Vote(int term, int round, String candidate) {}

  /** The last one that was begun, or else the first. */
  static CommitElection latest(Location folder) throws IOException {
    return new CommitElection(folder, votes(folder).stream().mapToInt(Vote::term).max().orElse(0));
  }

  CommitElection next() {
    return new CommitElection(folder, term + 1);
  }

  /** The same for all who ever ask, and one of their candidates. */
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
