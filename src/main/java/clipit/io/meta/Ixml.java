package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes loudness figures out of iXML as text, so that no other byte of it changes. */
public final class Ixml {
  private static final int LARGEST = 4 << 20;
  private static final String FIGURE = "\\w{0,40}(?:loudness|true_?peak|replay_?gain)\\w{0,40}";
  private static final Pattern ELEMENT =
      Pattern.compile("(?i)<(" + FIGURE + ")(?:\\s[^<>]{0,200})?(?<!/)>");

  /** Steinberg's programs keep the same figures as pairs of a name and a value. */
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?i)<(ATTR)>\\s*+<NAME>" + FIGURE + "</NAME>");

  private Ixml() {}

  public static Bytes withoutStale(Bytes xml) throws IOException {
    String text = xml.text(0, LARGEST);
    String lower = text.toLowerCase(Locale.ROOT);
    if (!lower.contains("loudness") && !lower.contains("peak") && !lower.contains("replay")) {
      return xml;
    }
    return Bytes.join(Bytes.of(without(ATTRIBUTE, without(ELEMENT, text))), xml.from(LARGEST));
  }

  /** Each element goes with the white space after it. */
  private static String without(Pattern opening, String text) {
    StringBuilder kept = new StringBuilder();
    Matcher element = opening.matcher(text);
    int at = 0;
    while (element.find(at)) {
      String closing = "</" + element.group(1) + ">";
      int end = text.indexOf(closing, element.end());
      if (end < 0) {
        break;
      }
      kept.append(text, at, element.start());
      at = end + closing.length();
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
    }
    return kept.append(text, at, text.length()).toString();
  }
}
