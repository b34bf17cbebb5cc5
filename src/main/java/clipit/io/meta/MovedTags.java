package clipit.io.meta;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts the tags that hold positions right, for a new rate or a cut. */
public final class MovedTags {
  private static final Pattern CUE_INDEX =
      Pattern.compile("(?m)^(\\h*INDEX\\h+(\\d+)\\h+)(\\d{1,4}):(\\d\\d):(\\d\\d)(\\h*\\R?)");
  private static final int CUE_RATE = 75;

  private final Map<String, String> values;
  private final Timebase timebase;

  /** It takes all tags of a file, as a length depends on its start. */
  public MovedTags(List<Tag> all, Timebase timebase) {
    values = PositionTags.byName(all);
    this.timebase = timebase;
  }

  /** Returns null for a tag whose times cannot be moved. */
  public @Nullable Tag move(Tag tag) {
    String value = moved(PositionTags.usual(tag.name()), tag.value());
    return value == null ? null : new Tag(tag.name(), value);
  }

  /**
   * Returns the other end of a loop that reached to an end of the file, which now lies elsewhere.
   */
  public List<Tag> added() {
    boolean start = values.containsKey(PositionTags.START);
    boolean end = values.containsKey(PositionTags.LENGTH) || values.containsKey(PositionTags.END);
    long first = start ? frameOf(values.getOrDefault(PositionTags.START, "")) : 0;
    long oldEnd = timebase.uncut() - timebase.cut();
    if (!timebase.isCut() || start == end || first < 0) {
      return List.of();
    } else if (end) {
      return timebase.cut() < 0
          ? List.of(new Tag(PositionTags.START, "" + -timebase.cut()))
          : List.of();
    }
    return oldEnd < timebase.frames()
        ? List.of(new Tag(PositionTags.LENGTH, "" + (oldEnd - timebase.position(first))))
        : List.of();
  }

  private long frameOf(String text) {
    return PositionTags.position(text.strip(), timebase.oldRate());
  }

  private @Nullable String moved(String name, String value) {
    boolean inFrames = value.strip().matches("\\d{1,15}");
    long old = frameOf(value);
    if (timebase.isCut() && (name.equals("CUESHEET") || Tag.hasFixedTimes(name))) {
      return name.equals("CUESHEET") ? movedCueSheet(value) : null;
    } else if (name.equals(Tag.TIME_REFERENCE) && inFrames) {
      return timebase.startsTooEarly(old) ? null : Long.toString(timebase.startTime(old));
    } else if (!PositionTags.isPosition(name)
        || name.endsWith("NAME")
        || old < 0
        || !(inFrames || timebase.isCut())) {
      return value;
    }
    long now =
        name.endsWith("LENGTH") ? timebase.length(startOf(name), old) : timebase.position(old);
    return inFrames || name.startsWith("LOOP")
        ? Long.toString(now)
        : PositionTags.clock(now, timebase.newRate());
  }

  /** Returns the frame from which a tag's length counts. */
  private long startOf(String name) {
    String owner =
        name.equals(PositionTags.LENGTH) ? PositionTags.START : name.replace("LENGTH", "");
    return frameOf(values.getOrDefault(owner + "SAMPLE", values.getOrDefault(owner, "0")));
  }

  /**
   * A sheet must start at 0, and each index must lie after the one before. A pause before a track
   * may go. It returns null if a whole track would.
   */
  private @Nullable String movedCueSheet(String text) {
    List<MatchResult> indexes = CUE_INDEX.matcher(text).results().toList();
    long[] times = new long[indexes.size() + 1];
    for (int i = 0; i < indexes.size(); i++) {
      MatchResult index = indexes.get(i);
      double seconds =
          60 * Integer.parseInt(index.group(3))
              + Integer.parseInt(index.group(4))
              + Integer.parseInt(index.group(5)) / (double) CUE_RATE;
      times[i] = i == 0 ? 0 : Math.round(CUE_RATE * timebase.time(seconds));
    }
    times[indexes.size()] = CUE_RATE * timebase.frames() / timebase.newRate();
    StringBuilder moved = new StringBuilder();
    int at = 0;
    for (int i = 0; i < indexes.size(); i++) {
      MatchResult index = indexes.get(i);
      long now = times[i];
      moved.append(text, at, index.start());
      at = index.end();
      if (now < times[i + 1]) {
        long seconds = now / CUE_RATE;
        String time =
            String.format(
                Locale.ROOT, "%02d:%02d:%02d", seconds / 60, seconds % 60, now % CUE_RATE);
        moved.append(index.group(1)).append(time).append(index.group(6));
      } else if (!index.group(2).matches("0+")) {
        return null;
      }
    }
    return moved.append(text, at, text.length()).toString();
  }
}
