package org.eegsweep.datasets;

import java.util.Comparator;
import org.eegsweep.core.Spelling;

/** Where a recording stands in its data set. A part that the layout does not name is "1". */
public record Place(String subject, String session, String run) implements Comparable<Place> {
  public static final String ONLY = "1";

  private static final Comparator<Place> ORDER =
      Comparator.comparing(Place::subject, Labels.ORDER)
          .thenComparing(Place::session, Labels.ORDER)
          .thenComparing(Place::run, Labels.ORDER);

  /** One of the three parts of a place. */
  public enum Part {
    SUBJECT,
    SESSION,
    RUN;

    public String of(Place place) {
      return switch (this) {
        case SUBJECT -> place.subject();
        case SESSION -> place.session();
        case RUN -> place.run();
      };
    }

    /** Its name in a spec. */
    public String text() {
      return Spelling.kebab(name());
    }
  }

  public Place {
    subject = Labels.of(subject);
    session = Labels.of(session);
    run = Labels.of(run);
  }

  @Override
  public int compareTo(Place other) {
    return equals(other) ? 0 : ORDER.compare(this, other);
  }
}
