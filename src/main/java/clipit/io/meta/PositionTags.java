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
  private static final Pattern TIME = Pattern.compile("(\\d{1,4}:){0,2}\\d{1,6}(\\.\\d{1,9})?");

  /** Engines put an underscore, a hyphen or nothing into these names. */
  private static final Pattern LOOP_NAME =
      Pattern.compile("LOOP[-_ ]?(?:(START|BEGIN|POINT)|(LENGTH|LEN)|(END))");

  static final String START = "LOOPSTART";
  static final String LENGTH = "LOOPLENGTH";
  static final String END = "LOOPEND";

  private PositionTags() {}

  /** Returns the usual spelling of a loop tag's name, and any other name as it is. */
  static String usual(String name) {
    Matcher loop = name.startsWith("LOOP") ? LOOP_NAME.matcher(name) : null;
    return loop == null || !loop.matches()
        ? name
        : loop.group(1) != null ? START : loop.group(2) != null ? LENGTH : END;
  }

  /** Whether a tag of this name holds a position or belongs to one. */
  public static boolean isPosition(String name) {
    return List.of(START, LENGTH, END).contains(usual(name))
        || name.matches("CHAPTER\\d+(NAME|SAMPLE|LENGTH)?");
  }

  static Map<String, String> byName(List<Tag> tags) {
    Map<String, String> values = new HashMap<>();
    tags.forEach(tag -> values.putIfAbsent(usual(tag.name()), tag.value().strip()));
    return values;
  }

  /** Whether a loop has only a start, and so needs the length of the audio. */
  public static boolean loopsToTheEnd(List<Tag> tags) {
    Map<String, String> values = byName(tags);
    return values.containsKey(START) && !values.containsKey(LENGTH) && !values.containsKey(END);
  }

  /**
   * Adds the loop and the markers that the tags describe, and the other tags as they are.
   *
   * @param frames the length of the audio; -1 if it is not known
   */
  public static void read(List<Tag> tags, int sampleRate, long frames, Metadata into) {
    Map<String, String> values = byName(tags);
    Set<String> used = new HashSet<>();
    boolean hasEnd = values.containsKey(LENGTH) || values.containsKey(END);
    long start = position(values.getOrDefault(START, hasEnd ? "0" : ""), sampleRate);
    long end =
        values.containsKey(LENGTH)
            ? start + position(values.get(LENGTH), sampleRate)
            : position(values.getOrDefault(END, Long.toString(frames)), sampleRate);
    if (start >= 0 && end > start) {
      into.add(Loop.forward(start, end));
      used.addAll(List.of(START, LENGTH, END));
      into.loopTags = tags.stream().filter(tag -> used.contains(usual(tag.name()))).toList();
    }
    for (Tag tag : tags) {
      String name = tag.name();
      boolean chapter = tag.value().contains(":") && name.matches("CHAPTER\\d+");
      long time = chapter ? position(tag.value(), sampleRate) : -1;
      if (time >= 0 && used.add(name)) {
        // A tagger that moves the chapter knows nothing of the tag with its frames.
        long exact = position(values.getOrDefault(name + "SAMPLE", ""), sampleRate);
        boolean agrees = exact >= 0 && Math.abs(exact - time) <= sampleRate / 2000 + 1;
        long length = Math.max(0, position(values.getOrDefault(name + "LENGTH", ""), sampleRate));
        into.add(new Marker(agrees ? exact : time, length, values.getOrDefault(name + "NAME", "")));
        used.addAll(List.of(name + "NAME", name + "SAMPLE", name + "LENGTH"));
      }
    }
    tags.stream().filter(tag -> !used.contains(usual(tag.name()))).forEach(into::add);
  }

  /**
   * A whole number counts frames, and one with a point or a colon is a time. Returns -1 for
   * neither.
   */
  static long position(String text, int sampleRate) {
    if (text.isEmpty() || text.matches("\\d{1,15}")) {
      return text.isEmpty() ? -1 : Long.parseLong(text);
    }
    if (!TIME.matcher(text).matches()) {
      return -1;
    }
    double seconds = 0;
    for (String part : text.split(":", -1)) {
      seconds = 60 * seconds + Double.parseDouble(part);
    }
    return Math.round(seconds * sampleRate);
  }

  static String clock(long frame, int sampleRate) {
    long ms = Math.round(1000.0 * (double) frame / sampleRate);
    long s = ms / 1000;
    return String.format(
        Locale.ROOT, "%02d:%02d:%02d.%03d", s / 3600, s / 60 % 60, s % 60, ms % 1000);
  }

  /** Takes the first plain loop, and the markers. A loop that came as tags keeps their spelling. */
  public static List<Tag> write(Metadata from, int sampleRate) {
    List<Tag> tags = new ArrayList<>();
    for (Loop loop :
        from.takeLoops(
            1, loop -> loop.direction() == Loop.Direction.FORWARD && loop.end() > loop.start())) {
      tags.addAll(
          from.loopTags.isEmpty()
              ? List.of(new Tag(START, Long.toString(loop.start())))
              : from.loopTags);
      if (loopsToTheEnd(tags)) {
        tags.add(new Tag(LENGTH, Long.toString(loop.end() - loop.start())));
      }
      if (loop.count() != 0) {
        from.addOther("loop counts");
      }
    }
    int[] room = {MOST_CHAPTERS};
    int number = 0;
    for (Marker marker : from.takeMarkers(marker -> room[0]-- > 0)) {
      String name = String.format(Locale.ROOT, "CHAPTER%03d", ++number);
      tags.add(new Tag(name, clock(marker.position(), sampleRate)));
      if (!marker.label().isEmpty()) {
        tags.add(new Tag(name + "NAME", marker.label()));
      }
      if (1000 * marker.position() % sampleRate != 0) {
        tags.add(new Tag(name + "SAMPLE", Long.toString(marker.position())));
      }
      if (marker.length() > 0) {
        tags.add(new Tag(name + "LENGTH", Long.toString(marker.length())));
      }
    }
    return tags;
  }
}
