package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.IoErrors;
import clipit.key.Spelling;
import clipit.notice.Warnings;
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

  /** The channels and rate that the audio began with, and the last others that it changed to. */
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

  /** Tells of silence in the gaps of the time stamps, of dropped overlaps, and of a new format. */
  void warnOfChanges(double sampleRate, Warnings warnings) {
    if (filled > 0) {
      String seconds = Spelling.fixed((double) filled / sampleRate, 2);
      warnings.add(
          "its time stamps have gaps of " + seconds + " s in all, which are filled with silence");
    }
    if (overlapped > 0) {
      String seconds = Spelling.fixed((double) overlapped / sampleRate, 2);
      warnings.addLoss("its time stamps overlap by " + seconds + " s in all, which is left out");
    }
    if (layouts.size() > 1) {
      warnings.addLoss(
          "its channels or rate change on the way, from "
              + String.join(" to ", layouts)
              + "; ffmpeg converted all to the first");
    }
  }
}
