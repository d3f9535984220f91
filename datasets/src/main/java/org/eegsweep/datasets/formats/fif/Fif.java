package org.eegsweep.datasets.formats.fif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ForwardInput;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/** The FIF format, as MNE writes continuous data and epochs. */
public final class Fif implements RecordingFormat {
  /** The first tag: its kind is the file's id, and its type an id. */
  private static final byte[] MARK = {0, 0, 0, 100, 0, 0, 0, 31};

  private static final int MAX_PARTS = 1000;

  /** MNE numbers the later parts in their names, in its own way or in BIDS's. */
  private static final Pattern LATER_PART =
      Pattern.compile("(?is).*(-\\d+|_split-\\d+_.*)\\.fif(\\.gz)?");

  @Override
  public String name() {
    return "FIF";
  }

  @Override
  public boolean recognises(byte[] head) {
    return ForwardInput.starts(head, MARK);
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    List<FifTags> parts = new ArrayList<>(List.of(new FifTags(file)));
    FifInfo info = FifInfo.of(parts.get(0));
    for (FifTags last = parts.get(0); last.next().isPresent(); last = parts.get(parts.size() - 1)) {
      ReadLimits.check(file, parts.size() + 1, MAX_PARTS, "parts");
      parts.add(nextPart(file, last.next().orElseThrow(), parts, info));
    }
    FifTags last = parts.get(parts.size() - 1);
    if (last.isCutShort()) {
      info.warnings().add(last.file().cutShort("its whole buffers or epochs"));
    }
    List<String> files = parts.stream().map(part -> part.file().name()).toList();
    if (FifEpochs.areIn(parts.get(0))) {
      FifEpochs epochs = new FifEpochs(info, parts);
      return new LazyRecording(epochs.header(), files, epochs::read, epochs.fields());
    }
    FifRaw raw = new FifRaw(info, parts);
    return new LazyRecording(raw.header(), files, raw::read);
  }

  /**
   * The names of those of the files that go on from another, and so are no recordings of their own.
   */
  public static Set<String> laterParts(Collection<DataFile> files) {
    Set<String> later = new HashSet<>();
    if (files.stream().anyMatch(file -> LATER_PART.matcher(file.base()).matches())) {
      files.stream()
          .filter(file -> file.base().matches("(?is).*\\.fif(\\.gz)?"))
          .forEach(
              file -> {
                try {
                  new FifTags(file)
                      .next()
                      .flatMap(file::sibling)
                      .ifPresent(next -> later.add(next.name()));
                } catch (BadInput damaged) {
                  // Opening the file reports the damage, if the spec chooses it.
                }
              });
    }
    return later;
  }

  private static FifTags nextPart(
      DataFile first, String name, List<FifTags> earlier, FifInfo info) {
    DataFile file =
        first
            .sibling(name)
            .orElseThrow(
                () ->
                    new BadInput(
                        "Cannot read %s: it goes on in %s, which is not there. Put that beside it, under that name."
                            .formatted(first.name(), name)));
    if (earlier.stream().anyMatch(part -> part.file().name().equals(file.name()))) {
      throw first.damaged("its parts go on from each other in a circle");
    }
    FifTags part = new FifTags(file);
    FifInfo own = FifInfo.of(part);
    if (!own.channels().equals(info.channels())
        || !Arrays.equals(own.calibrations(), info.calibrations())
        || !Arrays.equals(own.ranges(), info.ranges())) {
      throw file.damaged("its channels are not those of " + first.base());
    }
    return part;
  }
}
