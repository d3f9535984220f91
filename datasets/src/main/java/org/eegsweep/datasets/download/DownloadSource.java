package org.eegsweep.datasets.download;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;

/**
 * Where an openly licensed data set is published.
 *
 * @param names the paths of a subject's files below {@code home}
 * @param sums whether the publisher lists checksums; a mirror may do so anyway
 * @param terms the data set's licence and whom to cite
 */
public record DownloadSource(
    String name,
    URI home,
    int subjects,
    IntFunction<List<String>> names,
    boolean sums,
    String terms) {
  private static final String GRAZ = "https://lampx.tugraz.at/~bci/database/";
  private static final List<DownloadSource> OPEN =
      List.of(
          new DownloadSource(
              "eegmmidb",
              URI.create("https://physionet.org/files/eegmmidb/1.0.0/"),
              109,
              subject ->
                  IntStream.rangeClosed(1, 14)
                      .mapToObj(
                          run ->
                              String.format(
                                  Locale.ROOT, "S%1$03d/S%1$03dR%2$02d.edf", subject, run))
                      .toList(),
              true,
              "ODC-By 1.0. Cite Schalk et al. 2004 and Goldberger et al. 2000."),
          new DownloadSource(
              "bcic-iv-2a",
              URI.create(GRAZ + "001-2014/"),
              9,
              subject -> List.of("A0" + subject + "T.mat", "A0" + subject + "E.mat"),
              false,
              "CC BY-ND 4.0. Cite Brunner et al. 2008 and Tangermann et al. 2012."),
          new DownloadSource(
              "bcic-iv-2b",
              URI.create(GRAZ + "004-2014/"),
              9,
              subject -> List.of("B0" + subject + "T.mat", "B0" + subject + "E.mat"),
              false,
              "CC BY-ND 4.0. Cite Leeb et al. 2007 and Tangermann et al. 2012."),
          new DownloadSource(
              "high-gamma",
              URI.create(
                  "https://web.gin.g-node.org/robintibor/high-gamma-dataset/raw/master/data/"),
              14,
              subject -> List.of("train/" + subject + ".mat", "test/" + subject + ".mat"),
              false,
              "CC BY 4.0. Cite Schirrmeister et al. 2017."));

  /** Instructions for obtaining the data sets that are available only on request. */
  private static final Map<String, String> ON_REQUEST =
      Map.of(
          "seed", "https://bcmi.sjtu.edu.cn/home/seed/, and unpack Preprocessed_EEG",
          "deap",
              "https://www.eecs.qmul.ac.uk/mmv/datasets/deap/, and unpack the preprocessed data");

  public static DownloadSource of(String name) {
    String folded = Spelling.fold(name);
    if (ON_REQUEST.containsKey(folded)) {
      throw new BadInput(
          "Cannot download %1$s: its owners hand it out under a signed licence. Apply at %2$s into <--data>/%1$s."
              .formatted(folded, ON_REQUEST.get(folded)));
    }
    List<String> names = OPEN.stream().map(DownloadSource::name).toList();
    return OPEN.stream()
        .filter(open -> Spelling.fold(open.name()).equals(folded))
        .findFirst()
        .orElseThrow(
            () -> new BadInput("Cannot download \"" + name + "\". " + Spelling.hint(name, names)));
  }

  /** Returns this source with a mirror as its base URL. */
  public DownloadSource at(String mirror) {
    Matcher address = Pattern.compile("(?i)https?://[^/?#@]+(/[^?#]*)?").matcher(mirror);
    try {
      URI base = new URI(mirror.endsWith("/") ? mirror : mirror + "/");
      if (address.matches() && base.getHost() != null && base.getPort() <= 0xFFFF) {
        return new DownloadSource(name, base, subjects, names, sums, terms);
      }
    } catch (java.net.URISyntaxException e) {
      throw new BadInput("Cannot use the mirror: " + e.getReason() + ". Check its address.", e);
    }
    throw new BadInput(
        "Cannot use the mirror. Give the http(s) address of a folder, with no login or query.");
  }

  /**
   * The files of the chosen subjects, each a number or a range such as 1-5. An empty list selects
   * all subjects.
   */
  public List<String> files(List<String> chosen) {
    return (chosen.isEmpty() ? List.of("1-" + subjects) : chosen)
        .stream()
            .flatMapToInt(this::range)
            .distinct()
            .mapToObj(names)
            .flatMap(List::stream)
            .toList();
  }

  private IntStream range(String text) {
    Matcher range = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?").matcher(text.strip());
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first >= 1 && first <= last && last <= subjects) {
        return IntStream.rangeClosed(first, last);
      }
    }
    throw new BadInput(
        "Cannot download subject %s of %s. Use 1 to %s.".formatted(text, name, subjects));
  }
}
