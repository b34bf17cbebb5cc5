package clipit.io.meta;

import clipit.key.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The genres that ID3 and MP4 give by number. Each is a line of {@code genres.txt}, from 0 on. */
public final class Genres {
  private static final List<String> BY_NUMBER =
      Resources.text(Genres.class, "genres.txt").lines().toList();

  private static final Pattern CODE =
      Pattern.compile("\\G(?:\\((\\d{1,3}|RX|CR)\\)|^(\\d{1,3}|RX|CR)$)");

  private Genres() {}

  /** Returns an empty name for a number that has none. */
  public static String named(int number) {
    return number >= 0 && number < BY_NUMBER.size() ? BY_NUMBER.get(number) : "";
  }

  /** Spells out a value of ID3's TCON, such as 17 or (17)(20)Indie. */
  static List<String> spelledOut(String value) {
    List<String> genres = new ArrayList<>();
    int end = 0;
    for (Matcher code = CODE.matcher(value); code.find(); end = code.end()) {
      String text = code.group(code.group(1) == null ? 2 : 1);
      genres.add(
          text.equals("RX")
              ? "Remix"
              : text.equals("CR") ? "Cover" : named(Integer.parseInt(text)));
    }
    genres.add(value.substring(value.startsWith("((", end) ? end + 1 : end));
    return genres;
  }
}
