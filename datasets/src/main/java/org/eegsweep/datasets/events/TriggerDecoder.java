package org.eegsweep.datasets.events;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.datasets.events.Runs.Run;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;

/**
 * The one decoder for trigger channels and columns of codes. Each bit is a line of a port: lines
 * may settle a sample apart, idle high, or belong to a button.
 */
public final class TriggerDecoder {
  /**
   * The lowest four lines carry codes too often to be taken for a button's, or for lines that idle
   * high.
   */
  private static final int LOWEST_SPARE_LINE = 16;

  private static final int LOWEST_LINE_OF_SECOND_BYTE = 256;
  private static final double SETTLING_SECONDS = 0.001;

  /**
   * The start of a code.
   *
   * @param samples how long the code is held, if the codes are states and not pulses; else 0
   * @param stored the value in the file, with the idle and the held lines
   */
  public record Cue(int sample, int samples, long code, long stored) {
    public Header.Event event(double onset, double rate) {
      return new Header.Event(
          onset,
          Long.toString(code),
          samples / rate,
          false,
          code == stored ? "" : Long.toString(stored));
    }
  }

  private final List<Run> runs;
  private final long idle;
  private final boolean idleIsClass;
  private final boolean pulsed;
  private final long buttons;

  /** The idle value is an event only if the options name it. */
  public TriggerDecoder(List<Run> stored, double rate, ReadOptions options) {
    boolean bits = stored.stream().allMatch(run -> run.value() >= 0);
    runs = bits ? settled(stored, Math.max(1, (int) (SETTLING_SECONDS * rate))) : stored;
    idle = bits ? idle(runs) : 0;
    idleIsClass = options.names(Long.toString(idle));
    pulsed =
        bits && !idleIsClass && IntStream.range(1, runs.size() - 1).anyMatch(i -> lines(i) == 0);
    buttons = pulsed ? buttons() : 0;
  }

  /**
   * Whether the idle value is a class, so that the channel holds a state from its first sample on.
   */
  public boolean idleIsClass() {
    return idleIsClass;
  }

  /** The cues in order, with that of the code at the first sample. */
  public List<Cue> cues() {
    boolean states =
        idleIsClass
            || areStates(
                runs.stream().filter(run -> run.value() != idle).mapToLong(Run::length).sum(),
                runs.stream().mapToLong(Run::length).sum());
    List<Cue> cues = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      long code = code(i);
      if (code != 0 || (idleIsClass && run.value() == idle)) {
        cues.add(new Cue(run.first(), states ? run.length() : 0, code, run.value()));
      }
    }
    return cues;
  }

  /**
   * Whether codes that fill this many samples are states. Only a state's length is a trial's: a
   * pulse's says nothing.
   */
  public static boolean areStates(long filled, long samples) {
    return 2 * filled > samples;
  }

  /** The code that starts with a run, or 0 if none does. */
  private long code(int i) {
    long now = lines(i);
    long before = i == 0 ? 0 : lines(i - 1);
    if (!pulsed || before == 0) {
      return now;
    }
    boolean fallsBack = i > 1 && now == lines(i - 2) && (now & ~before) == 0;
    long cue = fallsBack || (now & ~buttons) == (before & ~buttons) ? 0 : now & ~buttons;
    return cue != 0 ? cue : now & ~before & buttons;
  }

  /** A run's lines that differ from their idle level. */
  private long lines(int i) {
    return runs.get(i).value() ^ idle;
  }

  /** The lines that go up or down while lower lines are held, or the other way round. */
  private long buttons() {
    long found = 0;
    for (int i = 1; i + 1 < runs.size(); i++) {
      long held = lines(i - 1);
      long added = lines(i) & ~held;
      long upper = Math.max(held, added);
      long lower = Math.min(held, added);
      if (lower != 0
          && lines(i) == (held | added)
          && (lines(i + 1) == held || lines(i + 1) == added)
          && Long.lowestOneBit(upper) > lower
          && Long.lowestOneBit(upper) >= LOWEST_SPARE_LINE) {
        found |= upper;
      }
    }
    return found;
  }

  /**
   * The value at which the channel rests, if it is that of the lines that are always high, or of a
   * whole port; else 0.
   */
  private static long idle(List<Run> runs) {
    long always = runs.stream().mapToLong(Run::value).reduce(-1, (a, b) -> a & b);
    long values = runs.stream().mapToLong(Run::value).distinct().count();
    long rests = runs.stream().filter(run -> run.value() == always).count();
    long ever = runs.stream().mapToLong(Run::value).reduce(0, (a, b) -> a | b);
    long atRest = runs.stream().filter(run -> run.value() == ever).mapToLong(Run::length).sum();
    if ((ever == 0xFF || ever == 0xFFFF)
        && values > 2
        && 2 * atRest > runs.stream().mapToLong(Run::length).sum()) {
      return ever;
    }
    // With two values in the first byte, either could be the code.
    boolean plain =
        always >= LOWEST_LINE_OF_SECOND_BYTE || (always >= LOWEST_SPARE_LINE && values > 2);
    return plain && rests > 0 && 5 * rests >= runs.size() ? always : 0;
  }

  /**
   * Gives the brief runs that lie, line by line, between two held values to the second of those.
   */
  private static List<Run> settled(List<Run> runs, int brief) {
    List<Run> kept = new ArrayList<>();
    int from = 0;
    for (int i = 0; i < runs.size(); i++) {
      Run held = runs.get(i);
      if (held.length() > brief) {
        List<Run> passing = runs.subList(from, i);
        long before = from == 0 ? held.value() : runs.get(from - 1).value();
        long moving = before ^ held.value();
        if (!passing.isEmpty()
            && passing.size() <= Long.bitCount(moving) - 1
            && passing.stream().allMatch(run -> ((run.value() ^ before) & ~moving) == 0)) {
          kept.add(new Run(passing.get(0).first(), held.end(), held.value()));
        } else {
          kept.addAll(runs.subList(from, i + 1));
        }
        from = i + 1;
      }
    }
    kept.addAll(runs.subList(from, runs.size()));
    return kept;
  }
}
