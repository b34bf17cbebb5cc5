package clipit.io.meta;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What iTunes states in a tag of an MP3 or an M4A: the frames before the audio, and its length. */
public record GaplessInfo(long priming, long frames) {
  public static final String NAME = "iTunSMPB";

  /** The priming, the padding and the length follow one unused field. */
  private static final Pattern FORM =
      Pattern.compile("\\s*\\w+ 0*(\\p{XDigit}{1,5}) \\w+ 0*([1-9a-fA-F]\\p{XDigit}{0,11})\\b");

  public static @Nullable GaplessInfo parse(String text) {
    Matcher fields = FORM.matcher(text);
    return fields.lookingAt()
        ? new GaplessInfo(Long.parseLong(fields.group(1), 16), Long.parseLong(fields.group(2), 16))
        : null;
  }

  public String text(long padding) {
    return String.format(Locale.ROOT, " 00000000 %08X %08X %016X", priming, padding, frames)
        + " 00000000".repeat(8);
  }
}
