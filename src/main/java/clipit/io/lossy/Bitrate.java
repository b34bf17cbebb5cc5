package clipit.io.lossy;

import clipit.key.SettingException;
import clipit.key.Spelling;

/** The rate of a lossy stream in kilobits a second. */
public record Bitrate(int kilobits) {
  /** This stands for the input's own. */
  public static final Bitrate SAME = new Bitrate(0);

  /** Reads 192k, 192kbps, 192, 192000 or same. */
  public static Bitrate parse(String name, String text) {
    String clean = Spelling.normalise(text).replaceFirst("(k|kbps|kb/s|kbit/s|000)$", "");
    if (clean.equals("same")) {
      return SAME;
    }
    if (!clean.matches("[1-9]\\d{0,3}") || Integer.parseInt(clean) < 6) {
      throw new SettingException(
          name + " " + Spelling.quote(text) + " is no bit rate; write one such as 192k, or same");
    }
    return new Bitrate(Integer.parseInt(clean));
  }

  @Override
  public String toString() {
    return kilobits == 0 ? "same" : kilobits + "k";
  }
}
