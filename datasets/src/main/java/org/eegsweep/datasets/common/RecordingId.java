package org.eegsweep.datasets.common;

import java.util.Comparator;
import org.eegsweep.core.Spelling;

/** Identifies a recording within its data set. A part that the file layout does not name is "1". */
public record RecordingId(String subject, String session, String run)
    implements Comparable<RecordingId> {
  public static final String ONLY = "1";

  private static final Comparator<RecordingId> ORDER =
      Comparator.comparing(RecordingId::subject, Labels.ORDER)
          .thenComparing(RecordingId::session, Labels.ORDER)
          .thenComparing(RecordingId::run, Labels.ORDER);

  /** One of the three parts of a recording id. */
  public enum Part {
    SUBJECT,
    SESSION,
    RUN;

    public String of(RecordingId place) {
      return switch (this) {
        case SUBJECT -> place.subject();
        case SESSION -> place.session();
        case RUN -> place.run();
      };
    }

    /** This part's name in a spec. */
    public String text() {
      return Spelling.kebab(name());
    }
  }

  public RecordingId {
    subject = Labels.of(subject);
    session = Labels.of(session);
    run = Labels.of(run);
  }

  /** A name for messages. */
  public String describe() {
    return "subject %s, session %s, run %s".formatted(subject, session, run);
  }

  @Override
  public int compareTo(RecordingId other) {
    return equals(other) ? 0 : ORDER.compare(this, other);
  }
}
