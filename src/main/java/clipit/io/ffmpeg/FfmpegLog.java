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

/** What matters in ffmpeg's log, where each line is marked with its level. */
final class FfmpegLog {
  private static final int LONGEST_LISTING = 1 << 20;
  private static final Pattern ERROR = Pattern.compile("\\[(?:error|fatal|panic)\\] (.*)");
  private static final Pattern SOURCE = Pattern.compile("samplerate:(\\d+) chlayout:(.*)");

  /** What it says of cover art and tags while it opens a file is no fault of the audio. */
  private static final Pattern NOT_AUDIO =
      Pattern.compile(
          "(?i)^\\[(?:mjpeg|png|bmp|gif|tiff|webp|h264|hevc) |pic|cover|mime|\\btag|id3|frame"
              + " [A-Z0-9]{4}|BOM");

  private final StringBuilder listing = new StringBuilder();
  private final Set<String> layouts = new LinkedHashSet<>();
  private @Nullable String complaint;
  private boolean decoding;

  void read(InputStream errors) {
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(errors, UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        parse(line);
      }
    } catch (IOException e) {
      complaint = IoErrors.describe(e);
    }
  }

  private void parse(String line) {
    decoding |= line.startsWith("[info] Stream mapping:") || line.startsWith("[info] Output #0");
    if (!decoding && listing.length() < LONGEST_LISTING) {
      listing.append(line.replaceFirst("^\\[info\\] ", "")).append('\n');
    }
    Matcher error = ERROR.matcher(line);
    if (complaint == null
        && !line.startsWith("[info]")
        && error.find()
        && (decoding || !NOT_AUDIO.matcher(line).find())) {
      complaint = error.group(1).strip();
    }
    Matcher source = SOURCE.matcher(line);
    if (decoding && layouts.size() < 2 && source.find()) {
      layouts.add(source.group(2).strip() + " at " + source.group(1) + " Hz");
    }
  }

  /** Its description of the input. */
  String listing() {
    return listing.toString();
  }

  /** The first thing that it found wrong. */
  @Nullable String complaint() {
    return complaint;
  }

  /** The channels and rate that the audio began with, and the first others that it changed to. */
  List<String> layouts() {
    return List.copyOf(layouts);
  }
}
