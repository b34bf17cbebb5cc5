package clipit.io;

import clipit.io.ffmpeg.Video;
import clipit.io.file.AtomicFile;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.AudioFormat;
import clipit.notice.Warnings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The track of a video on its way: a file of its own at first, and then part of the output. */
final class VideoOutput implements Closeable {
  private final Video video;
  private final FileKind kind;
  private final String extension;
  private final String codec;
  private final AtomicFile sound;

  /** The track waits beside the output, on the disk that must have room for it anyway. */
  VideoOutput(Path output, AudioInput input, AudioFormat format) throws IOException {
    video = Objects.requireNonNull(input.video());
    kind = kindOfTrack(video);
    extension = FileKind.extension(output);
    boolean sameDepth = format.encoding() == input.format().encoding();
    boolean recoded = kind == FileKind.WAV && (sameDepth || video.codec().equals("alac"));
    codec = recoded ? video.codec() : "copy";
    sound = new AtomicFile(output, false);
  }

  /** Returns null unless the output is the input with another track. */
  static @Nullable Video of(Target target, AudioInput input) throws IOException {
    Path path = target.path();
    boolean alone = input.reader().otherTracks().isEmpty();
    boolean asked = target.kind() == FileKind.VIDEO;
    if (path == null
        || !FileKind.hasVideoName(path)
        || !(asked || (target.kind() == null && !alone))
        || (alone && input.kind() == FileKind.M4A && input.isWritable())) {
      return null;
    }
    Video video = input.video();
    if (video == null || !video.fits(FileKind.extension(path))) {
      String fix = "; keep the input's extension, or write audio such as .m4a";
      String what =
          " output is a copy of a video file in that container, made with ffprobe and ffmpeg";
      throw new UnsupportedAudioException("a ." + FileKind.extension(path) + what + fix);
    }
    return video;
  }

  static FileKind kindOfTrack(Video video) {
    return switch (video.codec()) {
      case "mp3" -> FileKind.MP3;
      case "opus" -> FileKind.OPUS;
      case "vorbis" -> FileKind.OGG;
      case "flac" -> FileKind.FLAC;
      default -> video.codec().matches("alac|pcm_[suf]\\d.*") ? FileKind.WAV : FileKind.M4A;
    };
  }

  WritableByteChannel channel() {
    return sound.channel();
  }

  /** Makes the video, once the track of that length has been written. */
  void finish(AtomicFile output, double seconds, Warnings warnings, DoubleConsumer progress)
      throws IOException {
    Video.Sound track = new Video.Sound(sound.temporary(), kind.demuxer, codec);
    video.write(track, output.temporary(), extension, progress);
    sound.close();
    List<String> lost = video.verify(output.temporary(), seconds);
    if (!lost.isEmpty()) {
      warnings.addLoss("ffmpeg cannot copy its " + String.join(", ", lost));
    }
  }

  @Override
  public void close() throws IOException {
    sound.close();
  }
}
