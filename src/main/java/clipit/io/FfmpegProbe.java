package clipit.io;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ffmpeg says of a file's first audio stream. Its own listing is read, rather than ffprobe's,
 * so that the one program is enough.
 *
 * @param encoding the narrowest that holds the decoded samples unchanged
 * @param seconds NaN if the file does not say
 */
record FfmpegProbe(Encoding encoding, double seconds) {
  private static final Pattern STREAM =
      Pattern.compile(
          "(?m)^ {2,4}Stream #0:\\d+\\S*: Audio: (\\w+).*?, (u8|s16|s32|s64|flt|dbl)p?\\b(?:"
              + " \\((\\d{1,2}) bit\\))?");
  private static final Pattern DURATION =
      Pattern.compile("(?m)^ {2}Duration: (\\d+):(\\d+):(\\d+\\.\\d+)");

  static FfmpegProbe of(String codecName, List<String> input) throws IOException {
    String log;
    try (Ffmpeg ffmpeg = new Ffmpeg("reading " + codecName, input)) {
      ffmpeg.await();
      log = ffmpeg.log();
    }
    Matcher stream = STREAM.matcher(log);
    if (!stream.find()) {
      throw new MalformedAudioException(
          "ffmpeg finds no audio that it can decode in this "
              + codecName
              + " file; export it again");
    }
    Matcher time = DURATION.matcher(log);
    double seconds = Double.NaN;
    if (time.find() && !log.contains("Estimating duration")) {
      seconds =
          3600 * Double.parseDouble(time.group(1))
              + 60 * Double.parseDouble(time.group(2))
              + Double.parseDouble(time.group(3));
    }
    return new FfmpegProbe(encoding(stream), seconds);
  }

  private static Encoding encoding(Matcher stream) {
    String type = stream.group(2);
    if (type.equals("flt")) {
      return Encoding.FLOAT_32;
    }
    if (type.equals("dbl") || type.equals("s64")) {
      return Encoding.FLOAT_64;
    }
    int bits = Integer.parseInt(stream.group(3) == null ? type.substring(1) : stream.group(3));
    return Encoding.integer(Math.max(8, Math.min(32, bits)));
  }
}
