package org.eegsweep.datasets.recording;

import java.util.regex.Pattern;

/**
 * The one rule, for every format, that tells an electrode from any other channel by its name, its
 * unit and its stated type.
 */
public final class ChannelRoles {
  private static final Pattern STATUS = Pattern.compile("(?i)status|trigger|STI ?(014|101)");
  private static final Pattern TRIGGER =
      Pattern.compile(
          "(?i)(eeg[ ._:-]*)?(event[ _-]?)?(status|trig(ger)?s?|markers?|marks?|mkr|events?|stim(ulus|ulation)?|sti|din|ttl|labels?|class)"
              + "([ _.-]?(\\d+|channel|id|codes?|value(int)?|line|in))?");
  private static final Pattern BODY =
      Pattern.compile(
          "(?i)^[hvlr]?(EOG|ECG|EKG|EMG)|[ _:.-][hv]?(EOG|ECG|EKG|EMG)|^(GSR|Resp|Temp\\b)");

  /**
   * Parts a name into words: at punctuation, at digits, and where a capital follows a small letter.
   */
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  /**
   * The words that no electrode's name has. A line each: the body, motion, counters, the device's
   * state, markers and other inputs.
   */
  private static final Pattern OTHER_WORD =
      Pattern.compile(
          "(?i)[hvlr]?(eog|ecg|ekg|emg)[hvlr]?|eyes?|loc|roc|chin|leg|eda|gsr|temp|temperature|pulse|pleth|ppg|bvp|hr|heart|(air)?flow|thor(ax)?|abd(o|omen)?|chest|snore|photic"
              + "|(acc|accel|accelerometer|acceleration|gyro?|gyroscope|mag|magnetometer|quat|quaternion)[xyzw]?|mot|motion|imu|position"
              + "|counter|count|cnt|index|packet|package|time|timestamps?"
              + "|batt?|battery|cq|eq|rawcq|quality|hsi|imp|impedance|resistance|valid|validity|validation|interpolated|rssi|sync"
              + "|markers?|events?|trig?|triggers?|analog|digital|other");

  /** Values that a device computes, such as band powers, and inputs that it does not use. */
  private static final Pattern DERIVED =
      Pattern.compile(
          "(?i)s[pa]o2.*|(delta|theta|alpha|beta|gamma)_.*|(pow|pm|fe|mc)\\..*|(not used|aux channel|headband).*");

  private static final Pattern ELECTRODE = Pattern.compile("(?i)EOG|ECG|EKG|EMG");
  private static final Pattern NO_VOLTAGE =
      Pattern.compile("(?i)boolean|[µμum]?S|[°o]?C|m?g|%|bpm|k?ohm|ARU");

  private static final Pattern EYES = Pattern.compile(".*EOG.*|FP[12Z]|AF[78]|F[78]");

  private ChannelRoles() {}

  /**
   * Whether a channel is EOG, or one of the forehead's electrodes that pick up eye movements best.
   */
  public static boolean isNearEyes(String name) {
    return EYES.matcher(Electrodes.site(name)).matches();
  }

  /**
   * Whether a channel has the name of an amplifier's own status channel, which holds all trigger
   * lines as bits.
   */
  public static boolean isStatus(String name) {
    return STATUS.matcher(name).matches();
  }

  /**
   * A channel's role. A stated type of EEG does not outweigh the name, since writers give that type
   * to all that they do not know.
   */
  public static Header.Role of(Header.Channel channel) {
    return channel.role() == Header.Role.EEG ? of(channel.name(), channel.unit()) : channel.role();
  }

  public static Header.Role of(String name, String unit) {
    if (TRIGGER.matcher(name).matches()) {
      return Header.Role.TRIGGER;
    }
    boolean other =
        BODY.matcher(name).find()
            || NO_VOLTAGE.matcher(unit).matches()
            || DERIVED.matcher(name).matches()
            || BETWEEN_WORDS.splitAsStream(name).anyMatch(OTHER_WORD.asMatchPredicate());
    return other ? Header.Role.OTHER : Header.Role.EEG;
  }

  /**
   * The role for a type that a file states, in the words of BIDS, EEGLAB or XDF. An unknown type
   * says nothing.
   */
  public static Header.Role ofType(String type) {
    if (TRIGGER.matcher(type).matches()) {
      return Header.Role.TRIGGER;
    }
    return type.matches("(?i)misc|aux|meg.*|audio|pupil|eyegaze|sysclock|ref|bio")
        ? Header.Role.OTHER
        : of(type, "");
  }

  /** Whether a channel is EEG, or another electrode on the body such as EOG. */
  public static boolean holdsVoltage(Header.Channel channel) {
    return channel.role() == Header.Role.EEG
        || (channel.role() == Header.Role.OTHER
            && ELECTRODE.matcher(channel.name()).find()
            && !NO_VOLTAGE.matcher(channel.unit()).matches());
  }
}
