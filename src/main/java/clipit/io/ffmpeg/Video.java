package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.key.Spelling;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A video in which ffmpeg exchanges one audio track. Everything else is copied as it is. */
public record Video(Ffmpeg.Input input, Ffprobe probe, double startSeconds) {
  private static final double OPUS_PRIMING_SECONDS = 0.0065;
  private static final Set<String> WEBM_PICTURES = Set.of("vp8", "vp9", "av1");

  /** These tags of a track would be untrue of the new one. */
  private static final Pattern STALE =
      Pattern.compile("(?i)tag:((bps|number_of_|_statistics_|replaygain_|r128_|encoder).*)");

  /**
   * A finished audio file that is to be the track.
   *
   * @param codec {@code copy}, or the lossless codec that ffmpeg is to store it in
   */
  public record Sound(Path file, String demuxer, String codec) {}

  /** Returns ffmpeg's name for the codec of the track. */
  public String codec() {
    return probe.codec();
  }

  /** Whether a file with that extension is the same kind of container. */
  public boolean fits(String extension) {
    return isMp4() != Set.of("mkv", "webm").contains(extension);
  }

  private boolean isMp4() {
    return input.demuxer().equals("mov");
  }

  /** ffmpeg cannot copy data, and would turn a Matroska cover into a video. */
  private boolean isCopied(Map<String, String> stream) {
    return Set.of("video", "audio", "subtitle", "attachment")
            .contains(stream.getOrDefault("codec_type", ""))
        && (isMp4() || !Ffprobe.isPicture(stream));
  }

  /** Writes the video with the new track over a file, and tells the share that is done. */
  public void write(Sound sound, Path output, String extension, DoubleConsumer progress)
      throws IOException {
    Ffmpeg.Input track = new Ffmpeg.Input("audio", sound.demuxer, sound.file);
    Command command = new Command("ffmpeg -nostdin -nostats -v level+error -progress pipe:1");
    command.add("-copyts").input(input);
    boolean early = !isMp4() && codec().equals("opus") && Installed.writesOpusEarly();
    double offset =
        startSeconds - Ffprobe.firstSampleSeconds(track) + (early ? OPUS_PRIMING_SECONDS : 0);
    command.option("-itsoffset", Spelling.fixed(offset, 6)).input(track);
    command.add("-c copy -copyinkf -map_metadata 0 -map_chapters 0");
    int index = 0;
    for (Map<String, String> stream : probe.section("stream")) {
      if (isCopied(stream)) {
        map(stream, index++, sound, command);
      }
    }
    // Without the first, ffmpeg leaves out the boxes of Dolby Vision and of 360° video.
    command.add("-strict experimental -fflags +bitexact");
    command.add(muxing(extension)).add("-y").output(output);
    double size = (double) Files.size(Objects.requireNonNull(input.file()));
    try (Ffmpeg ffmpeg = new Ffmpeg(command);
        BufferedReader lines = new BufferedReader(new InputStreamReader(ffmpeg.output(), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.matches("total_size=\\d+")) {
          progress.accept(
              Math.min(1, Double.parseDouble(line.substring(line.indexOf('=') + 1)) / size));
        }
      }
      int status = ffmpeg.await();
      if (status != 0 || ffmpeg.log.hasErrors()) {
        throw new IOException("ffmpeg failed to copy the video: " + ffmpeg.log.reasonFor(status));
      }
    }
  }

  private void map(Map<String, String> stream, int index, Sound sound, Command command) {
    boolean exchanged = stream.equals(probe.audio());
    command.option("-map", exchanged ? "1:a:0" : "0:" + stream.get("index"));
    command.option("-map_metadata:s:" + index, "0:s:" + stream.get("index"));
    if (exchanged) {
      StringJoiner flags = new StringJoiner("+").setEmptyValue("0");
      stream.forEach(
          (key, value) -> {
            Matcher stale = STALE.matcher(key);
            if (key.startsWith("disposition:") && value.equals("1")) {
              flags.add(key.substring(key.indexOf(':') + 1));
            } else if (stale.matches()) {
              command.option("-metadata:s:" + index, stale.group(1) + "=");
            }
          });
      command.option("-disposition:" + index, flags.toString()).option("-c:" + index, sound.codec);
    }
  }

  private String muxing(String extension) {
    if (isMp4()) {
      // A phone's tags have keys that only QuickTime's form of metadata can hold.
      boolean keyed =
          probe.section("format").stream()
              .flatMap(line -> line.keySet().stream())
              .anyMatch(key -> key.startsWith("tag:com."));
      String flags = keyed ? "+faststart+use_metadata_tags" : "+faststart";
      return "-movflags " + flags + " -f " + (extension.equals("mov") ? "mov" : "mp4");
    }
    // Browsers record H.264 under the name of WebM, which that muxer refuses.
    boolean webm =
        extension.equals("webm")
            && probe.streams("video").stream()
                .allMatch(stream -> WEBM_PICTURES.contains(stream.getOrDefault("codec_name", "")));
    return webm ? "-f webm" : "-f matroska";
  }

  /**
   * Fails unless the output has every stream that was copied, with all of its packets, and a track
   * of the given length. It returns the names of the streams that could not be copied.
   */
  public List<String> verify(Path output, double seconds) throws IOException {
    Ffprobe before = Ffprobe.counting(input);
    Ffprobe after =
        Ffprobe.counting(new Ffmpeg.Input("video", input.demuxer(), output, 0, input.track()));
    for (String type : List.of("video", "audio", "subtitle", "attachment")) {
      List<Map<String, String>> copies = after.streams(type);
      for (int i = 0; i < before.streams(type).size(); i++) {
        Map<String, String> stream = before.streams(type).get(i);
        // Muxers add and drop the empty samples between subtitles.
        boolean counts = !stream.equals(before.audio()) && !type.equals("subtitle");
        if (i >= copies.size() || (counts && isShorter(copies.get(i), stream))) {
          throw new IOException("ffmpeg did not copy all of its " + Ffprobe.name(stream));
        }
      }
    }
    if (after.section("format").stream()
            .noneMatch(line -> Ffprobe.number(line, "duration") > seconds - 0.2)
        || packets(after.audio()) == 0) {
      throw new IOException("ffmpeg did not copy all of the new track");
    }
    // ffmpeg makes a time code's stream anew from its tag.
    boolean timed = after.streams("data").stream().anyMatch(Video::isTimeCode);
    return before.section("stream").stream()
        .filter(stream -> !isCopied(stream) && !before.holdsChapters(stream))
        .filter(stream -> !(timed && isTimeCode(stream)))
        .map(Ffprobe::name)
        .toList();
  }

  /** PCM is cut into packets anew, so only its duration tells. */
  private static boolean isShorter(Map<String, String> copy, Map<String, String> stream) {
    return packets(copy) < packets(stream)
        && !(stream.getOrDefault("codec_name", "").startsWith("pcm_")
            && Ffprobe.number(copy, "duration") > Ffprobe.number(stream, "duration") - 0.002);
  }

  private static boolean isTimeCode(Map<String, String> stream) {
    return "tmcd".equals(stream.get("codec_tag_string"));
  }

  private static long packets(Map<String, String> stream) {
    return (long) Ffprobe.number(stream, "nb_read_packets");
  }
}
