package clipit.io.lossy;

import clipit.key.SettingException;
import clipit.key.Spelling;

/** The rate of a lossy stream in kilobits a second. */
public record Bitrate(int kilobits) {
  /** Reads 192k, 192kbps, 192 or 192000. */
  public static Bitrate parse(String name, String text) {
    String clean = Spelling.normalise(text).replaceFirst("(k|kbps|kb/s|kbit/s|000)$", "");
    if (!clean.matches("[1-9]\\d{0,3}") || Integer.parseInt(clean) < 6) {
      throw new SettingException(
          name + " " + Spelling.quote(text) + " is no bit rate; write one such as 192k");
    }
    return new Bitrate(Integer.parseInt(clean));
  }

  @Override
  public String toString() {
    return kilobits + "k";
  }
}
