package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.NoAudioException;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.Picture;
import clipit.io.meta.TagNames;
import clipit.io.sample.Encoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What ffprobe lists of a file, in its compact format: a line of fields for each stream or chapter.
 *
 * @param lines each has the name of its section under the empty key
 */
record Ffprobe(List<Map<String, String>> lines, int track) {
  /** This stands in for a file that is not probed. */
  static final Ffprobe NOTHING = new Ffprobe(List.of(), 0);

  private static final int LONGEST_LISTING = 96 << 20;
  private static final String ENTRIES =
      "stream=index,codec_type,codec_name,sample_fmt,bits_per_raw_sample,bit_rate,duration_ts,time_base,sample_rate,start_time,codec_tag_string,nb_read_packets,duration:stream_disposition:stream_tags:format=duration,bit_rate,start_time:format_tags:chapter=start_time:chapter_tags";
  private static final Pattern LOSSLESS =
      Pattern.compile("pcm_.*|flac|alac|wavpack|ape|tta|tak|mlp|truehd|shorten|wmalossless");

  /** These describe the container or the codec, and would be untrue of the output. */
  private static final Pattern TECHNICAL =
      Pattern.compile(
          "(?i)major_brand|minor_version|compatible_brands|handler_name|vendor_id|encoder|encoder_options|duration(-\\w+)?|bps(-\\w+)?|number_of_\\w+(-\\w+)?|_statistics_.*|itunpgap|gapless_playback|encoding"
              + " params|wmfsdk\\w+|isvbr|deviceconformancetemplate");

  /** ffprobe lists these where a file has no language, or no time of creation. */
  private static final Pattern NO_VALUE =
      Pattern.compile("und|(1601|1904|1970)-01-01T00:00:00\\.0+Z");

  /** Pictures come as a file's first packets, so a few of those are listed if they are wanted. */
  static Ffprobe of(Ffmpeg.Input input, boolean withPictures) throws IOException {
    String pictures =
        withPictures ? ":packet=stream_index,data -show_data -read_intervals %+#8" : "";
    Ffprobe probe = run(input, "-show_entries " + ENTRIES + pictures);
    int tracks = probe.streams("audio").size();
    if (tracks == 0 && !probe.streams("video").isEmpty()) {
      throw new NoAudioException("it is a video with no audio track");
    } else if (tracks == 0) {
      throw new MalformedAudioException(
          "ffmpeg finds no audio that it can decode in this "
              + input.codecName()
              + " file; export it again");
    } else if (input.track() >= tracks) {
      throw new UnsupportedAudioException(
          "it has no audio track " + (input.track() + 1) + ", only " + tracks);
    }
    return probe;
  }

  /** Works as {@link #of} does, and reads the whole file to count each stream's packets. */
  static Ffprobe counting(Ffmpeg.Input input) throws IOException {
    return run(input, "-count_packets -show_entries " + ENTRIES);
  }

  /** Returns the time of the first sample that a decoder gives, which is after any priming. */
  static double firstSampleSeconds(Ffmpeg.Input input) throws IOException {
    String entries = " -show_entries frame=best_effort_timestamp_time -read_intervals %+#64";
    Ffprobe frames = run(input, "-select_streams a:" + input.track() + entries);
    double seconds = number(first(frames.lines, "", "frame"), "best_effort_timestamp_time");
    return Double.isNaN(seconds) ? 0 : seconds;
  }

  private static Ffprobe run(Ffmpeg.Input input, String options) throws IOException {
    Command command = new Command("ffprobe -v quiet -of compact").add(options).input(input);
    try (Ffmpeg ffprobe = new Ffmpeg(command)) {
      String listing = new String(ffprobe.output().readNBytes(LONGEST_LISTING), UTF_8);
      Stream<String> lines = Stream.of(listing.split("\r?\n", -1));
      return new Ffprobe(lines.map(Ffprobe::fields).toList(), input.track());
    }
  }

  /** Fields are parted by bars, and a backslash starts an escape. */
  private static Map<String, String> fields(String line) {
    Map<String, String> fields = new LinkedHashMap<>();
    StringBuilder field = new StringBuilder("=");
    for (int at = 0; at <= line.length(); at++) {
      char c = at < line.length() ? line.charAt(at) : '|';
      if (c == '|') {
        int equals = field.indexOf("=");
        fields.putIfAbsent(field.substring(0, Math.max(0, equals)), field.substring(equals + 1));
        field.setLength(0);
      } else if (c == '\\' && ++at < line.length()) {
        int known = "nrtbf".indexOf(line.charAt(at));
        field.append(known < 0 ? line.charAt(at) : "\n\r\t\b\f".charAt(known));
      } else {
        field.append(c);
      }
    }
    return fields;
  }

  List<Map<String, String>> section(String name) {
    return lines.stream().filter(line -> name.equals(line.get(""))).toList();
  }

  private static Map<String, String> first(
      List<Map<String, String>> lines, String key, String value) {
    return lines.stream().filter(line -> value.equals(line.get(key))).findFirst().orElse(Map.of());
  }

  /** Returns the streams of a type, apart from cover pictures. */
  List<Map<String, String>> streams(String type) {
    return section("stream").stream()
        .filter(stream -> type.equals(stream.get("codec_type")) && !isPicture(stream))
        .toList();
  }

  Map<String, String> audio() {
    List<Map<String, String>> all = streams("audio");
    return track < all.size() ? all.get(track) : Map.of();
  }

  String codec() {
    return audio().getOrDefault("codec_name", "");
  }

  /** Returns when a video's first frame is shown; NaN without one. */
  double pictureSeconds() {
    return streams("video").isEmpty() ? Double.NaN : number(streams("video").get(0), "start_time");
  }

  /** MP4 keeps the names of its chapters in a stream. */
  boolean holdsChapters(Map<String, String> stream) {
    return "bin_data".equals(stream.get("codec_name"))
        && !"gpmd".equals(stream.get("codec_tag_string"))
        && !section("chapter").isEmpty();
  }

  static String name(Map<String, String> stream) {
    String codec = stream.getOrDefault("codec_name", "unknown");
    codec = codec.equals("unknown") ? stream.get("codec_tag_string") : codec;
    return stream.get("codec_type") + " stream " + stream.get("index") + " (" + codec + ")";
  }

  static boolean isPicture(Map<String, String> stream) {
    return "1".equals(stream.get("disposition:attached_pic"));
  }

  static double number(Map<String, String> line, String key) {
    String text = line.getOrDefault(key, "");
    return text.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(text) : Double.NaN;
  }

  boolean isLossless() {
    return LOSSLESS.matcher(codec()).matches();
  }

  /** Returns the narrowest encoding that holds the audio track's samples unchanged. */
  Encoding encoding() {
    double bits = number(audio(), "bits_per_raw_sample");
    return switch (audio().getOrDefault("sample_fmt", "").replace("p", "")) {
      case "u8" -> Encoding.PCM_8;
      case "s16" -> bits == 8 ? Encoding.PCM_8 : Encoding.PCM_16;
      case "s32" -> Encoding.integer(bits >= 8 && bits <= 32 ? (int) bits : 32);
      case "dbl", "s64" -> Encoding.FLOAT_64;
      default -> Encoding.FLOAT_32;
    };
  }

  /** Returns NaN if the file does not say, or if another stream may be the longest. */
  double seconds() {
    Map<String, String> format = first(lines, "", "format");
    double start = number(format, "start_time");
    return section("stream").stream().filter(stream -> !isPicture(stream)).count() > 1
        ? Double.NaN
        : number(format, "duration") - (start > 0 ? start : 0);
  }

  /** Returns -1 unless the stream's length is counted in frames. */
  long frames() {
    double frames = number(audio(), "duration_ts");
    return frames > 0 && ("1/" + audio().get("sample_rate")).equals(audio().get("time_base"))
        ? (long) frames
        : -1;
  }

  int kilobits() {
    double bits = number(audio(), "bit_rate");
    if (!(bits > 0) && streams("video").isEmpty()) {
      bits = number(first(lines, "", "format"), "bit_rate");
    }
    return isLossless() ? 0 : (int) Math.round(bits / 1000);
  }

  void readTags(Metadata into) throws IOException {
    for (Map<String, String> line : List.of(first(lines, "", "format"), audio())) {
      for (Map.Entry<String, String> field : line.entrySet()) {
        String name = field.getKey().startsWith("tag:") ? field.getKey().substring(4) : null;
        if (name != null
            && !TECHNICAL.matcher(name).matches()
            && !NO_VALUE.matcher(field.getValue()).matches()) {
          into.addNumbered(TagNames.OTHER.tag(name, field.getValue()));
        }
      }
    }
    for (Map<String, String> stream : section("stream")) {
      if (isPicture(stream)) {
        String role = stream.get("tag:comment") + " " + stream.get("tag:filename");
        int type = Picture.FRONT_COVER + (role.toLowerCase(Locale.ROOT).contains("back") ? 1 : 0);
        String index = stream.getOrDefault("index", "");
        String dump = first(section("packet"), "stream_index", index).getOrDefault("data", "");
        into.add(Picture.of(type, stream.getOrDefault("tag:title", ""), fromHexDump(dump)));
      }
    }
  }

  /** Each line has an offset, then sixteen bytes in groups of two, then those as text. */
  private static Bytes fromHexDump(String dump) {
    Stream<String> groups =
        dump.lines().filter(line -> line.length() > 50).map(line -> line.substring(10, 50));
    return Bytes.of(HexFormat.of().parseHex(groups.collect(Collectors.joining()).replace(" ", "")));
  }

  /** Names the pictures that are no cover, and the audio tracks that are not read. */
  List<String> otherTracks() {
    List<String> names =
        new ArrayList<>(streams("video").isEmpty() ? List.of() : List.of("its picture"));
    if (streams("audio").stream().anyMatch(stream -> !stream.equals(audio()))) {
      names.add("another audio track");
    }
    return names;
  }

  /** Adds the chapters as markers, and names the streams that are not read. */
  void readStructure(int sampleRate, Metadata into) {
    for (Map<String, String> chapter : section("chapter")) {
      long start = Math.max(0, Math.round(number(chapter, "start_time") * sampleRate));
      into.add(new Marker(start, 0, chapter.getOrDefault("tag:title", "")));
    }
    for (Map<String, String> stream : section("stream")) {
      if (!stream.equals(audio()) && !isPicture(stream) && !holdsChapters(stream)) {
        int audio = streams("audio").indexOf(stream);
        into.addOther(
            name(stream) + (audio < 0 ? "" : ", which --track " + (audio + 1) + " would read"));
      }
    }
  }
}
