package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.IoErrors;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The errors in ffmpeg's log, where each line is marked with its level. A change of format on the
 * way is read here too, as ffmpeg tells of it nowhere else.
 */
final class FfmpegLog {
  private static final Pattern ERROR =
      Pattern.compile("^(?:\\[[^]]*\\] )*?\\[(?:error|fatal|panic)\\] (.*)");
  private static final Pattern SOURCE =
      Pattern.compile("^\\[graph.*samplerate:(\\d+) chlayout:(.*)");

  private static final Pattern SHIFT =
      Pattern.compile("\\[SWR @.* (adding|discarding) (\\d{1,9}) audio samples");

  /**
   * ffmpeg holds the silence for a gap in memory, so one wild time stamp must not ask for hours.
   */
  static final long MOST_FILLED = 1L << 27;

  private final List<String> layouts = new ArrayList<>();
  private long filled;
  private long overlapped;
  private @Nullable String firstError;
  private @Nullable String damage;
  private boolean decoding;

  /** The action is to end a run that fills in too much. */
  void read(InputStream errors, Runnable stop) {
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(errors, UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        parse(line);
        if (filled > MOST_FILLED) {
          damage = "its time stamps leave gaps that are too long to fill";
          stop.run();
          return;
        }
      }
    } catch (IOException e) {
      damage = IoErrors.describe(e);
    }
  }

  /** What it says while it opens a file is about tags and cover art, which clipit reads itself. */
  private void parse(String line) {
    decoding |= line.startsWith("[info] Stream mapping:");
    Matcher error = ERROR.matcher(line);
    if (error.find()) {
      firstError = firstError == null ? error.group(1).strip() : firstError;
      damage = damage == null && decoding ? error.group(1).strip() : damage;
    }
    Matcher source = SOURCE.matcher(line);
    if (source.find()) {
      String layout = source.group(2).strip() + " at " + source.group(1) + " Hz";
      // A decoder may tell of new channels a frame before the new rate, so the last word counts.
      if (!layouts.contains(layout)) {
        layouts.subList(Math.min(1, layouts.size()), layouts.size()).clear();
        layouts.add(layout);
      }
    }
    Matcher shift = SHIFT.matcher(line);
    if (shift.find()) {
      boolean adds = shift.group(1).equals("adding");
      filled += adds ? Long.parseLong(shift.group(2)) : 0;
      overlapped += adds ? 0 : Long.parseLong(shift.group(2));
    }
  }

  /** Returns how many silent frames were put into gaps in the time stamps. */
  long filled() {
    return filled;
  }

  /** Returns how many frames were dropped where the time stamps went back. */
  long overlapped() {
    return overlapped;
  }

  /** Returns the first thing that it found wrong with the audio, or null. */
  @Nullable String damage() {
    return damage;
  }

  boolean hasErrors() {
    return firstError != null;
  }

  String reasonFor(int status) {
    return damage != null ? damage : firstError != null ? firstError : "exit status " + status;
  }

  /** The channels and rate that the audio began with, and the last others that it changed to. */
  List<String> layouts() {
    return List.copyOf(layouts);
  }
}
