package org.eegsweep.jobs.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;

/**
 * A folder's {@code _paper.yaml}: the tables and figures of the paper that its specs reproduce.
 *
 * @param name of the page's folder in the workspace
 * @param items by the paper's label, in its order
 */
public record PaperOutline(
    String name, String title, String citation, Optional<String> link, Map<String, Item> items) {
  public static final String FILE = "_paper.yaml";

  /** What an item shows of its sweeps' scores. */
  public enum Show {
    TABLE,
    TESTS,
    BARS,
    BOXES,
    CURVES,
    HEAT_MAPS,
    PARAMETERS
  }

  /**
   * One table or figure.
   *
   * @param specs the names of files in the folder
   * @param analyses the names of the specs' analyses, which are shown in place of the scores
   * @param variants the rows whose scores are shown; by default all
   * @param published the paper's value for each row of an analysis's table, as text
   */
  public record Item(
      String caption,
      List<String> specs,
      @Default("table") List<Show> show,
      Optional<List<String>> analyses,
      Optional<List<String>> variants,
      @Default("{}") Map<String, String> published,
      Optional<List<String>> notes) {}

  public PaperOutline {
    if (!name.matches("[\\w][\\w.-]{0,99}")) {
      throw new BadInput(
              "Cannot name a paper \"%s\". Use up to 100 letters, digits and hyphens."
                  .formatted(name))
          .about("name");
    } else if (link.filter(address -> !address.matches("https?://\\S+")).isPresent()) {
      throw new BadInput("Cannot link to a paper except by an http or https address.")
          .about("link");
    }
  }

  public static PaperOutline read(String file, SpecFiles.Store store) {
    return BoundSection.of(SpecFiles.parse(file, store), PaperOutline.class, FILE).value();
  }
}
