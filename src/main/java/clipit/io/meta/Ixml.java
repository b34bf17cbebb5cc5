package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Edits iXML as text, so that no other byte of it changes. */
public final class Ixml {
  private static final int LARGEST = 4 << 20;
  private static final String FIGURE =
      "(?:\\w{0,40}(?:loudness|true_?peak|replay_?gain)\\w{0,40}|" + Tag.STALE_NAMES + ")";
  private static final Pattern ELEMENT =
      Pattern.compile("(?i)<(" + FIGURE + ")(?:\\s[^<>]{0,200})?(?<!/)>");

  /** Steinberg's programs keep the same figures as pairs of a name and a value. */
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?i)<(ATTR)>\\s*+<NAME>" + FIGURE + "</NAME>");

  /** These count the frames since midnight, each in two halves. */
  private static final Halves STAMP =
      new Halves("TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI", "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO");

  private static final Halves REFERENCE =
      new Halves("BWF_TIME_REFERENCE_HIGH", "BWF_TIME_REFERENCE_LOW");

  private record Halves(String high, String low) {}

  private Ixml() {}

  public static Bytes withoutStale(Bytes xml) throws IOException {
    String text = xml.text(0, LARGEST);
    String lower = text.toLowerCase(Locale.ROOT);
    if (Stream.of("loudness", "peak", "replay", "rms").noneMatch(lower::contains)) {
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

  /** Moves time stamps and sync points. Each 64-bit count is written as two halves. */
  public static Bytes moved(Bytes xml, Timebase timebase) throws IOException {
    String text = xml.text(0, LARGEST);
    Matcher stampRate = number("TIMESTAMP_SAMPLE_RATE").matcher(text);
    // A time stamp may count at a rate of its own, which then stays.
    long clockRate = stampRate.find() ? Long.parseLong(stampRate.group(1)) : timebase.oldRate();
    boolean ownClock = clockRate != timebase.oldRate();
    String rates = ownClock ? "FILE_SAMPLE_RATE" : "(?:FILE_SAMPLE_RATE|TIMESTAMP_SAMPLE_RATE)";
    text = changed(text, rates, rate -> timebase.newRate());
    text =
        changed(
            text, STAMP, ownClock ? at -> timebase.startTime(at, clockRate) : timebase::startTime);
    text = changed(text, REFERENCE, timebase::startTime);
    text =
        Pattern.compile("(?s)<SYNC_POINT>.*?</SYNC_POINT>")
            .matcher(text)
            .replaceAll(point -> Matcher.quoteReplacement(movedPoint(point.group(), timebase)));
    return Bytes.join(Bytes.of(text), xml.from(LARGEST));
  }

  /** Whether a time stamp would lie before midnight, and so is moved to 0 instead. */
  public static boolean startsTooEarly(Bytes xml, Timebase timebase) throws IOException {
    String text = xml.text(0, LARGEST);
    boolean[] early = {false};
    LongUnaryOperator note =
        frames -> {
          early[0] |= timebase.startsTooEarly(frames);
          return frames;
        };
    changed(text, STAMP, note);
    changed(text, REFERENCE, note);
    return early[0];
  }

  private static String movedPoint(String point, Timebase timebase) {
    boolean absolute = point.contains("ABSOLUTE");
    Matcher low = number("SYNC_POINT_LOW").matcher(point);
    long start = low.find() ? Long.parseLong(low.group(1)) : 0;
    LongUnaryOperator length = absolute ? timebase::clock : old -> timebase.length(start, old);
    String resized = changed(point, "SYNC_POINT_EVENT_DURATION", length);
    Halves position = new Halves("SYNC_POINT_HIGH", "SYNC_POINT_LOW");
    return changed(resized, position, absolute ? timebase::clock : timebase::position);
  }

  private static Pattern number(String element) {
    return Pattern.compile("(?<=<" + element + ">)\\s*(\\d{1,15})\\s*(?=<)");
  }

  private static String changed(String text, String element, LongUnaryOperator how) {
    return number(element)
        .matcher(text)
        .replaceAll(found -> Long.toString(how.applyAsLong(Long.parseLong(found.group(1)))));
  }

  private static String changed(String text, Halves count, LongUnaryOperator how) {
    Matcher upper = number(count.high).matcher(text);
    Matcher lower = number(count.low).matcher(text);
    if (!lower.find()) {
      return text;
    }
    boolean split = upper.find();
    long high = split ? Long.parseLong(upper.group(1)) << 32 : 0;
    long now = how.applyAsLong(high + Long.parseLong(lower.group(1)));
    String half = changed(text, count.high, old -> now >>> 32);
    return changed(half, count.low, old -> split ? now & 0xFFFF_FFFFL : now);
  }

  /** Replaces the list of tracks by that of a mono or stereo mix. */
  public static Bytes withTracks(Bytes xml, int channels) throws IOException {
    StringBuilder list =
        new StringBuilder("<TRACK_LIST><TRACK_COUNT>" + channels + "</TRACK_COUNT>");
    for (int track = 1; track <= channels; track++) {
      String name = channels == 1 ? "Mono" : track == 1 ? "Left" : "Right";
      list.append("<TRACK><CHANNEL_INDEX>" + track + "</CHANNEL_INDEX>");
      list.append("<INTERLEAVE_INDEX>" + track + "</INTERLEAVE_INDEX>");
      list.append("<NAME>" + name + "</NAME></TRACK>");
    }
    list.append("</TRACK_LIST>");
    String text =
        xml.text(0, LARGEST).replaceFirst("(?s)<TRACK_LIST>.*</TRACK_LIST>", list.toString());
    return Bytes.join(Bytes.of(text), xml.from(LARGEST));
  }
}
