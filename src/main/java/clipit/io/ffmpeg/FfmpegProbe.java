package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.MalformedAudioException;
import clipit.io.sample.Encoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ffmpeg says of a file. Its own listing is read, rather than ffprobe's, so that the one
 * program is enough.
 *
 * @param encoding the narrowest that holds the first audio stream's samples unchanged
 * @param seconds NaN if the file does not say
 * @param streams all but that one
 * @param tags in ffmpeg's own format for metadata
 */
record FfmpegProbe(
    Encoding encoding, boolean lossless, double seconds, List<Other> streams, String tags) {
  private static final int LONGEST_TAGS = 4 << 20;
  private static final Pattern STREAM =
      Pattern.compile("(?m)^ {2,4}Stream #0:(\\d+)\\S*: (\\w+): (\\w+)(.*)");
  private static final Pattern SAMPLES =
      Pattern.compile(", (u8|s16|s32|s64|flt|dbl)p?\\b(?: \\((\\d{1,2}) bit\\))?");
  private static final Pattern DURATION =
      Pattern.compile("(?m)^ {2}Duration: (\\d+):(\\d+):(\\d+\\.\\d+)");
  private static final Pattern LOSSLESS =
      Pattern.compile("pcm_.*|flac|alac|wavpack|ape|tta|tak|mlp|truehd|shorten|wmalossless");

  /** A stream that is not the audio. */
  record Other(int number, String type, String codec, boolean isPicture) {}

  static FfmpegProbe of(Ffmpeg.Input input) throws IOException {
    String tags;
    String listing;
    try (Ffmpeg ffmpeg =
        new Ffmpeg(input, "-map_metadata", "0", "-map_metadata", "0:s:a:0", "-f", "ffmetadata")) {
      tags = new String(ffmpeg.output().readNBytes(LONGEST_TAGS), UTF_8);
      ffmpeg.output().close();
      ffmpeg.await();
      listing = ffmpeg.log().listing();
    }
    MatchResult audio = null;
    List<Other> others = new ArrayList<>();
    for (MatchResult stream : STREAM.matcher(listing).results().toList()) {
      if (audio == null && stream.group(2).equals("Audio")) {
        audio = stream;
      } else {
        others.add(
            new Other(
                Integer.parseInt(stream.group(1)),
                stream.group(2),
                stream.group(3),
                stream.group(4).contains("(attached pic)")));
      }
    }
    Matcher samples = SAMPLES.matcher(audio == null ? "" : audio.group(4));
    if (audio == null || !samples.find()) {
      throw new MalformedAudioException(
          "ffmpeg finds no audio that it can decode in this "
              + input.codecName()
              + " file; export it again");
    }
    // The duration is that of the longest stream.
    boolean alone = others.stream().allMatch(other -> other.isPicture || other.type.equals("Data"));
    return new FfmpegProbe(
        encoding(samples),
        LOSSLESS.matcher(audio.group(3)).matches(),
        alone ? seconds(listing) : Double.NaN,
        others,
        tags);
  }

  private static double seconds(String listing) {
    Matcher time = DURATION.matcher(listing);
    if (!time.find() || listing.contains("Estimating duration")) {
      return Double.NaN;
    }
    return 3600 * Double.parseDouble(time.group(1))
        + 60 * Double.parseDouble(time.group(2))
        + Double.parseDouble(time.group(3));
  }

  private static Encoding encoding(Matcher samples) {
    String type = samples.group(1);
    if (type.equals("flt")) {
      return Encoding.FLOAT_32;
    }
    if (type.equals("dbl") || type.equals("s64")) {
      return Encoding.FLOAT_64;
    }
    int bits = Integer.parseInt(samples.group(2) == null ? type.substring(1) : samples.group(2));
    return Encoding.integer(Math.max(8, Math.min(32, bits)));
  }
}
