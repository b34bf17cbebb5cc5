package clipit.io.meta;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Loops and markers as Vorbis comments. Game engines read LOOPSTART and LOOPLENGTH. Players read
 * CHAPTER001 and CHAPTER001NAME, which are exact to a millisecond; two more tags keep the frames.
 */
public final class PositionTags {
  private static final int MOST_CHAPTERS = 999;
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,4}):(\\d\\d):(\\d\\d(?:\\.\\d{1,9})?)");

  private PositionTags() {}

  /** Adds the loop and the markers that the tags describe, and the other tags as they are. */
  public static void read(List<Tag> tags, int sampleRate, Metadata into) {
    Map<String, String> values = new HashMap<>();
    for (Tag tag : tags) {
      values.putIfAbsent(tag.name(), tag.value());
    }
    Set<String> used = new HashSet<>();
    long start = number(values, "LOOPSTART", -1);
    long end =
        values.containsKey("LOOPLENGTH")
            ? start + number(values, "LOOPLENGTH", 0)
            : number(values, "LOOPEND", 0);
    if (start >= 0 && end > start) {
      into.add(Loop.forward(start, end));
      used.addAll(List.of("LOOPSTART", "LOOPLENGTH", "LOOPEND"));
    }
    for (Tag tag : tags) {
      String name = tag.name();
      Matcher time = TIME.matcher(name.startsWith("CHAPTER") ? tag.value() : "");
      if (time.matches() && used.add(name)) {
        double seconds =
            3600.0 * Integer.parseInt(time.group(1))
                + 60 * Integer.parseInt(time.group(2))
                + Double.parseDouble(time.group(3));
        long position = number(values, name + "SAMPLE", Math.round(seconds * sampleRate));
        into.add(
            new Marker(
                position,
                number(values, name + "LENGTH", 0),
                values.getOrDefault(name + "NAME", "")));
        used.addAll(List.of(name + "NAME", name + "SAMPLE", name + "LENGTH"));
      }
    }
    for (Tag tag : tags) {
      if (!used.contains(tag.name())) {
        into.add(tag);
      }
    }
  }

  private static long number(Map<String, String> values, String name, long fallback) {
    String text = values.getOrDefault(name, "").strip();
    return !text.isEmpty() && text.matches("\\d{1,15}") ? Long.parseLong(text) : fallback;
  }

  /** Takes the first plain loop, and the markers. */
  public static List<Tag> write(Metadata from, int sampleRate) {
    List<Tag> tags = new ArrayList<>();
    for (Loop loop :
        from.takeLoops(
            1, loop -> loop.direction() == Loop.Direction.FORWARD && loop.end() > loop.start())) {
      tags.add(new Tag("LOOPSTART", Long.toString(loop.start())));
      tags.add(new Tag("LOOPLENGTH", Long.toString(loop.end() - loop.start())));
      if (loop.count() != 0) {
        from.addOther("loop counts");
      }
    }
    int[] room = {MOST_CHAPTERS};
    int number = 0;
    for (Marker marker : from.takeMarkers(marker -> room[0]-- > 0)) {
      String name = String.format(Locale.ROOT, "CHAPTER%03d", ++number);
      long ms = Math.round(1000.0 * (double) marker.position() / sampleRate);
      tags.add(
          new Tag(
              name,
              String.format(
                  Locale.ROOT,
                  "%02d:%02d:%02d.%03d",
                  ms / 3_600_000,
                  ms / 60_000 % 60,
                  ms / 1000 % 60,
                  ms % 1000)));
      if (!marker.label().isEmpty()) {
        tags.add(new Tag(name + "NAME", marker.label()));
      }
      if (ms * sampleRate != 1000 * marker.position()) {
        tags.add(new Tag(name + "SAMPLE", Long.toString(marker.position())));
      }
      if (marker.length() > 0) {
        tags.add(new Tag(name + "LENGTH", Long.toString(marker.length())));
      }
    }
    return tags;
  }
}
