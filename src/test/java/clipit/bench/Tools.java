package clipit.bench;

/** Commands that do the same job, 12 dB into a clipper, in each tool. */
final class Tools {
  private Tools() {}

  static String clipit(String files, String options) {
    return "\"$CLIPIT\" " + files + " --force -q " + options;
  }

  /** At four times the rate. */
  static String sox(String in, String out, int rate) {
    return "sox -V0 " + in + " " + out + " rate " + 4 * rate + " overdrive 12 rate " + rate;
  }

  static String ffmpegWithSoxr(String in, String codec, int rate, int factor, String curve) {
    String resample = ",aresample=%d:resampler=soxr";
    return ("ffmpeg -nostdin -v error -y -i %s -c:a %s -af volume=12dB"
            + resample
            + ",asoftclip=type=%s"
            + resample
            + " theirs.wav")
        .formatted(in, codec, rate * factor, curve, rate);
  }
}
