package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.IoErrors;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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

  private final Set<String> layouts = new LinkedHashSet<>();
  private @Nullable String firstError;
  private @Nullable String damage;
  private boolean decoding;

  void read(InputStream errors) {
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(errors, UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        parse(line);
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
    if (layouts.size() < 2 && source.find()) {
      layouts.add(source.group(2).strip() + " at " + source.group(1) + " Hz");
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

  /** The channels and rate that the audio began with, and the first others that it changed to. */
  List<String> layouts() {
    return List.copyOf(layouts);
  }
}
