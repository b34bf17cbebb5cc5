package clipit.io.ffmpeg;

import clipit.io.file.Bytes;
import clipit.io.meta.Marker;
import clipit.io.meta.Metadata;
import clipit.io.meta.Picture;
import clipit.io.meta.PositionTags;
import clipit.io.meta.Tag;
import clipit.io.meta.TagNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The tags, chapters, pictures and other streams that ffmpeg finds in a file. */
final class FfmpegMetadata {
  private static final int MOST_PICTURE_BYTES = 16 << 20;

  /** These describe the container or the codec, and would be untrue of the output. */
  private static final Pattern TECHNICAL =
      Pattern.compile(
          "(?i)major_brand|minor_version|compatible_brands|handler_name|vendor_id|encoder|encoder_options|duration(-\\w+)?|bps(-\\w+)?|number_of_\\w+(-\\w+)?|_statistics_.*|itunsmpb|itunpgap|gapless_playback|encoding"
              + " params|wmfsdk\\w+|isvbr|deviceconformancetemplate");

  private FfmpegMetadata() {}

  /** The lines of ffmpeg's format, in which a backslash protects the next character. */
  private static List<Tag> entries(String text) {
    List<Tag> entries = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    String name = null;
    int at = text.indexOf('\n') + 1;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '\n') {
        entries.add(name == null ? new Tag(piece.toString(), "") : new Tag(name, piece.toString()));
        name = null;
        piece.setLength(0);
      } else if (c == '=' && name == null) {
        name = piece.toString();
        piece.setLength(0);
      } else {
        piece.append(c == '\\' && at < text.length() ? text.charAt(at++) : c);
      }
    }
    return entries;
  }

  static void readTags(FfmpegProbe probe, int sampleRate, Metadata into) {
    List<Tag> tags = new ArrayList<>();
    for (Tag tag : entries(probe.tags())) {
      if (tag.name().startsWith("[")) {
        break;
      }
      if (!TECHNICAL.matcher(tag.name()).matches()
          && !(tag.name().equals("LANGUAGE") && tag.value().equals("und"))) {
        tags.add(
            new Tag(
                Objects.requireNonNullElse(TagNames.FFMPEG.common(tag.name()), tag.name()),
                tag.value()));
      }
    }
    PositionTags.read(tags, sampleRate, into);
  }

  static void readChapters(FfmpegProbe probe, int sampleRate, Metadata into) {
    List<Map<String, String>> chapters = new ArrayList<>();
    for (Tag entry : entries(probe.tags())) {
      if (entry.name().equals("[CHAPTER]")) {
        chapters.add(new HashMap<>());
      } else if (!chapters.isEmpty()) {
        chapters.get(chapters.size() - 1).putIfAbsent(entry.name(), entry.value());
      }
    }
    for (Map<String, String> chapter : chapters) {
      String[] base = chapter.getOrDefault("TIMEBASE", "1/1").split("/", -1);
      double seconds =
          Double.parseDouble(chapter.getOrDefault("START", "0"))
              * Double.parseDouble(base[0])
              / Double.parseDouble(base[1]);
      into.add(
          new Marker(
              Math.max(0, Math.round(seconds * sampleRate)), 0, chapter.getOrDefault("TITLE", "")));
    }
  }

  static void nameOtherStreams(FfmpegProbe probe, Metadata into) {
    for (FfmpegProbe.Other stream : probe.streams()) {
      // MP4 keeps the names of its chapters in a stream.
      boolean chapters = stream.codec().equals("bin_data") && probe.tags().contains("\n[CHAPTER]");
      if (!stream.isPicture() && !chapters) {
        into.addOther(
            stream.type().toLowerCase(Locale.ROOT)
                + " stream "
                + stream.number()
                + " ("
                + stream.codec()
                + ")");
      }
    }
  }

  /** A picture that cannot be had is named, and costs nothing else. */
  static void readPictures(FfmpegProbe probe, Ffmpeg.Input input, Metadata into)
      throws IOException {
    int room = MOST_PICTURE_BYTES;
    for (FfmpegProbe.Other stream : probe.streams()) {
      if (!stream.isPicture()) {
        continue;
      }
      try (Ffmpeg ffmpeg =
          new Ffmpeg(input, "-map", "0:" + stream.number(), "-c", "copy", "-f", "data")) {
        byte[] data = ffmpeg.output().readNBytes(room);
        if (data.length == 0 || data.length == room || ffmpeg.await() != 0) {
          into.addOther("cover art");
        } else {
          room -= data.length;
          into.add(
              new Picture(
                  Picture.FRONT_COVER,
                  "image/" + stream.codec().replace("mjpeg", "jpeg"),
                  "",
                  Bytes.of(data)));
        }
      }
    }
  }
}
