package clipit.level;

import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;

/**
 * The level of a file that the chain is to see as full scale, or as a given loudness.
 *
 * @param figure a share of the samples, or a loudness in LUFS
 */
public record Reference(Kind kind, double figure) {
  public static final Reference PEAK = new Reference(Kind.PEAK, 1);

  private static final Domain SHARES = Domain.range(Unit.SHARE, -1e30, 1e30);
  private static final Domain LOUDNESSES = Domain.range(Unit.LOUDNESS, -70, 0);

  /** What is measured. */
  public enum Kind {
    PEAK,
    PERCENTILE,
    LOUDNESS
  }

  /** Reads peak, a percentile such as 99%, or a loudness such as -18LUFS. */
  public static Reference parse(String name, String text) {
    String clean = Spelling.normalise(text);
    if (clean.endsWith("lufs") || clean.endsWith("lkfs")) {
      return new Reference(Kind.LOUDNESS, LOUDNESSES.parse(name, text).number());
    }
    if (!clean.equals("peak") && !clean.matches("[-+]?(\\d{1,9}[.,]?|[.,]\\d)\\d{0,9}(e\\d)?%")) {
      throw new SettingException(
          "%s %s is unknown; use peak, a percentile such as 99%%, or a loudness such as -18LUFS"
              .formatted(name, Spelling.quote(text)));
    }
    double share = clean.equals("peak") ? 1 : SHARES.parse(name, text).number();
    if (share < 0.01 || share > 1) {
      throw new SettingException(
          name + " " + Spelling.quote(text) + " is out of range; use 1% to 100%");
    }
    return new Reference(share == 1 ? Kind.PEAK : Kind.PERCENTILE, share);
  }

  @Override
  public String toString() {
    return switch (kind) {
      case PEAK -> "peak";
      case PERCENTILE -> Spelling.plain(Math.rint(figure * 1e12) / 1e10) + "%";
      case LOUDNESS -> Spelling.plain(figure) + " LUFS";
    };
  }
}
