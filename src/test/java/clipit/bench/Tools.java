package clipit.bench;

/** The same job, 12 dB into a soft clipper, for each tool. */
final class Tools {
  private Tools() {}

  static String clipit(String files, String options) {
    return "\"$CLIPIT\" " + files + " --drive 12 --force -q " + options;
  }

  static String sox(String in, String out, int rate, int factor) {
    String effect =
        factor == 1 ? "overdrive 12" : "rate " + rate * factor + " overdrive 12 rate " + rate;
    return "sox -V0 " + in + " " + out + " " + effect;
  }

  /** SoX clips at full scale between effects, which on loud tones would hide what it can do. */
  static String soxWithHeadroom(String in, String out, int rate, int factor) {
    return sox(in, out, rate, factor).replace("overdrive 12", "overdrive 12 gain -6");
  }

  static String ffmpegWithSoxr(String in, String codec, int rate, int factor) {
    String resample = ",aresample=%d:resampler=soxr";
    return ffmpeg(
        in,
        codec,
        factor == 1
            ? "volume=12dB,asoftclip=type=tanh"
            : ("volume=12dB" + resample + ",asoftclip=type=tanh" + resample)
                .formatted(rate * factor, rate));
  }

  /** Its own oversampling lowers the drive by the factor and scales the output by half of it. */
  static String ffmpegOversampling(String in, String codec, int factor) {
    return ffmpeg(
        in,
        codec,
        "volume=12dB,volume=%d,asoftclip=type=tanh:oversample=%d,volume=2/%d"
            .formatted(factor, factor, factor));
  }

  private static String ffmpeg(String in, String codec, String filters) {
    return "ffmpeg -nostdin -v error -y -i "
        + in
        + " -c:a "
        + codec
        + " -af "
        + filters
        + " theirs.wav";
  }
}
