package clipit.io.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.SharedFile;
import clipit.io.meta.Marker;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** MP4 keeps its chapters in a track, which ffmpeg adds to a copy of the file. */
public final class Chapters {
  private Chapters() {}

  /** The chapters are in order, and the last ends with the audio. */
  public static void add(
      List<Marker> chapters, int sampleRate, long frames, Path from, SharedFile to)
      throws IOException {
    Command command =
        new Command("ffmpeg -hide_banner -nostats -v level+error -y")
            .input(new Ffmpeg.Input("", "mov", from))
            .input(new Ffmpeg.Input("", "ffmetadata", null))
            .add("-map 0:a -map_chapters 1 -c copy -bitexact -movie_timescale " + sampleRate)
            .add("-f ipod")
            .output(to.path());
    try (Ffmpeg ffmpeg = new Ffmpeg(command)) {
      ffmpeg.feed(new ByteArrayInputStream(describe(chapters, sampleRate, frames).getBytes(UTF_8)));
      int status = ffmpeg.await();
      if (status != 0) {
        String reason = ffmpeg.log.reasonFor(status);
        throw to.explained(new IOException("ffmpeg failed to add its chapters: " + reason));
      }
    }
  }

  private static String describe(List<Marker> chapters, int sampleRate, long frames) {
    StringBuilder text = new StringBuilder(";FFMETADATA1\n");
    // That track starts with the audio, so a later first chapter gets one before it.
    for (int i = chapters.get(0).position() > 0 ? -1 : 0; i < chapters.size(); i++) {
      Marker marker = i < 0 ? new Marker(0, 0, "") : chapters.get(i);
      long end = Math.max(frames, marker.position() + 1);
      long next = i + 1 < chapters.size() ? chapters.get(i + 1).position() : end;
      // A backslash before the end of a line would join the next to it, even if it is escaped.
      String title =
          marker.label().replaceAll("[=;#\\\\\n\r]", "\\\\$0")
              + (marker.label().endsWith("\\") ? " " : "");
      text.append("[CHAPTER]\nTIMEBASE=1/" + sampleRate + "\nSTART=" + marker.position())
          .append("\nEND=" + next + "\ntitle=" + title + "\n");
    }
    return text.toString();
  }
}
