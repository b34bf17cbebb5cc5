package clipit.io;

import clipit.io.container.AudioReader;
import clipit.io.container.Container;
import clipit.io.container.ReadRequest;
import clipit.io.container.StatedLength;
import clipit.io.ffmpeg.FfmpegReader;
import clipit.io.ffmpeg.Video;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.PipeSource;
import clipit.io.file.SkippedSource;
import clipit.io.file.Source;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.ogg.OggReader;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.notice.Warnings;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An open input of any kind, told by its content. */
public final class AudioInput implements Closeable {
  private static final String LFS_POINTER = "version https://git-lfs";

  private final Source source;
  private final ByteSource bytes;
  private final Warnings warnings;
  private final Signature signature;
  private final AudioReader reader;
  private final long claimedLength;
  private final int track;
  private @Nullable FfmpegReader ffmpeg;

  /**
   * Opens one of its audio tracks, which are counted from 0. Whatever may have been lost is added
   * to the warnings, now or while the audio is read.
   */
  public AudioInput(Source source, int track, Warnings warnings) throws IOException {
    this.track = track;
    this.source = source;
    this.warnings = warnings;
    bytes = source.open();
    try {
      signature = identify(bytes);
      Container container = signature.kind().container();
      ByteSource own = signature.start() == 0 ? bytes : new SkippedSource(bytes, signature.start());
      Bytes tag = signature.tags().isEmpty() ? Bytes.EMPTY : signature.tags().get(0);
      ReadRequest.OtherCodecs others = (codec, length) -> throughFfmpeg(codec, length).audio();
      ReadRequest request = new ReadRequest(own, tag, others, warnings);
      if (container != null) {
        reader = container.read(request);
      } else {
        reader = isOgg() ? new OggReader(request) : throughFfmpeg(kind().name(), StatedLength.NONE);
      }
      if (track > 0 && ffmpeg == null) {
        throw new UnsupportedAudioException(
            "clipit reads only one audio track of " + kind() + ", not track " + (track + 1));
      }
      claimedLength = reader.audio().length();
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private static Signature identify(ByteSource bytes) throws IOException {
    Signature signature = Signature.of(bytes);
    if (signature != null) {
      return signature;
    }
    if (bytes.text(0, LFS_POINTER.length()).equals(LFS_POINTER)) {
      throw new MalformedAudioException(
          "it is a Git LFS pointer, not the audio itself; fetch that with git lfs pull");
    }
    throw new MalformedAudioException(
        bytes.available(0, 1) == 0
            ? "it is empty; give an audio file"
            : "it is not a WAV file, nor any other audio that clipit knows; convert it to WAV");
  }

  private FfmpegReader throughFfmpeg(String codec, StatedLength length) throws IOException {
    FfmpegReader.Subject subject =
        new FfmpegReader.Subject(
            source,
            bytes,
            signature.tags(),
            signature.start(),
            codec,
            kind().demuxer,
            length,
            track);
    ffmpeg = new FfmpegReader(subject, warnings);
    return ffmpeg;
  }

  public AudioReader reader() {
    return reader;
  }

  public FrameSource audio() {
    return reader.audio();
  }

  public AudioFormat format() {
    return audio().format();
  }

  /** To be called when the audio has been read: fails if it did not arrive whole. */
  public void finish() throws IOException {
    audio().finish();
    boolean asPromised =
        claimedLength > 0 && claimedLength == audio().length() && warnings.losses().isEmpty();
    if (!asPromised
        && (!isOgg() || !warnings.losses().isEmpty())
        && bytes instanceof PipeSource pipe) {
      pipe.confirmEnd();
    }
  }

  public FileKind kind() {
    return signature.kind();
  }

  @Nullable Video video() {
    return ffmpeg == null ? null : ffmpeg.video();
  }

  /** Whether more of it may come to light after the audio. */
  boolean isStreamed() {
    return ffmpeg == null
        && (bytes instanceof PipeSource || kind() == FileKind.FLAC || kind() == FileKind.OGG);
  }

  private boolean isOgg() {
    return kind() == FileKind.OGG || kind() == FileKind.OPUS;
  }

  /** Whether clipit can write a file with its codec. */
  public boolean isWritable() throws IOException {
    return signature.isWritable(bytes);
  }

  /** Returns the bit rate of a constant MP3, 0 for other lossy audio, and NaN for lossless. */
  public double constantMp3Kilobits() throws IOException {
    int constant = ffmpeg == null ? 0 : ffmpeg.constantKilobits();
    return kind() == FileKind.MP3 || reader.kilobits() > 0 ? constant : Double.NaN;
  }

  /** Whether reading it again would mean starting ffmpeg again. */
  public boolean isDecodedByFfmpeg() {
    return ffmpeg != null;
  }

  @Override
  public void close() throws IOException {
    try (bytes) {
      if (ffmpeg != null) {
        ffmpeg.close();
      }
    }
  }
}
