package org.eegsweep.datasets.recording;

import java.util.regex.Pattern;

/** Infers a channel's role from its name and its unit. */
public final class ChannelRoles {
  private static final Pattern TRIGGER = Pattern.compile("(?i)status|trigger|STI ?(014|101)");
  private static final Pattern BODY =
      Pattern.compile(
          "(?i)^[hvlr]?(EOG|ECG|EKG|EMG)|[ _:-][hv]?(EOG|ECG|EKG|EMG)|^(GSR|Resp|Temp\\b)");
  private static final Pattern ELECTRODE = Pattern.compile("(?i)EOG|ECG|EKG|EMG");
  private static final Pattern NO_VOLTAGE =
      Pattern.compile("(?i)boolean|[µμum]?S|[°o]?C|m?g|%|bpm|k?ohm|ARU");

  private static final Pattern EYES =
      Pattern.compile(".*EOG.*|(FP[12Z]|AF[78]|F[78])(-([AM][12]|LE|AVG?))?");

  private ChannelRoles() {}

  /**
   * Whether a channel is EOG, or one of the forehead's electrodes that pick up eye movements best.
   */
  public static boolean isNearEyes(String name) {
    return EYES.matcher(Electrodes.key(name)).matches();
  }

  public static Header.Role of(String name, String unit) {
    if (TRIGGER.matcher(name).matches()) {
      return Header.Role.TRIGGER;
    }
    return BODY.matcher(name).find() || NO_VOLTAGE.matcher(unit).matches()
        ? Header.Role.OTHER
        : Header.Role.EEG;
  }

  /** Whether a channel is EEG, or another electrode on the body such as EOG. */
  public static boolean holdsVoltage(Header.Channel channel) {
    return channel.role() == Header.Role.EEG
        || (channel.role() == Header.Role.OTHER
            && ELECTRODE.matcher(channel.name()).find()
            && !NO_VOLTAGE.matcher(channel.unit()).matches());
  }
}
