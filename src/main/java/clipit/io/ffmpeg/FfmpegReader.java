package clipit.io.ffmpeg;

import clipit.io.container.AudioReader;
import clipit.io.container.StatedLength;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.ChannelIo;
import clipit.io.file.Cleanup;
import clipit.io.file.FileSource;
import clipit.io.file.Source;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Loop;
import clipit.io.meta.Metadata;
import clipit.io.meta.TrailingTag;
import clipit.io.sample.FrameSource;
import clipit.notice.Warnings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that ffmpeg reads: the whole of it, or only a codec within a container that clipit knows.
 */
public final class FfmpegReader implements AudioReader, Closeable {
  private static final int ID3V1_SIZE = 128;
  private static final int APE_FOOTER = 32;

  private final ByteSource bytes;
  private final Bytes leadingTag;
  private final Ffmpeg.Input input;
  private final FfmpegProbe probe;
  private final FfmpegSource audio;
  private @Nullable Path copy;

  /**
   * What is known of a file beforehand.
   *
   * @param bytes all of them, from any leading tag on
   */
  public record Subject(
      Source source,
      ByteSource bytes,
      Bytes leadingTag,
      String codecName,
      String demuxer,
      StatedLength length) {}

  public FfmpegReader(Subject subject, Warnings warnings) throws IOException {
    bytes = subject.bytes;
    leadingTag = subject.leadingTag;
    try {
      input = new Ffmpeg.Input(subject.codecName, subject.demuxer, localFile(subject.source));
      probe = FfmpegProbe.of(input);
      double seconds =
          subject.demuxer.equals("mov") ? Mp4Length.seconds(bytes, probe.tags()) : Double.NaN;
      audio =
          new FfmpegSource(
              input,
              probe,
              rate ->
                  seconds > 0
                      ? new StatedLength(0, Math.round(seconds * rate), 4096)
                      : subject.length,
              warnings);
    } catch (IOException | RuntimeException | Error e) {
      deleteCopy();
      throw e;
    }
  }

  /** A copy of whatever ffmpeg cannot open twice by name, such as a pipe. */
  private Path localFile(Source source) throws IOException {
    Path path = source.path();
    if (path != null
        && bytes instanceof FileSource
        && path.getFileSystem().equals(FileSystems.getDefault())) {
      Path real = path.toRealPath();
      if (real.toString().indexOf('\uFFFD') < 0) {
        return real;
      }
    }
    copy = Cleanup.createPrivateFile(Cleanup.temporaryFolder());
    try (WritableByteChannel out = Files.newByteChannel(copy, StandardOpenOption.WRITE)) {
      ChannelIo.copy(bytes, 0, bytes.size(), out);
    }
    return copy;
  }

  @Override
  public FrameSource audio() {
    return audio;
  }

  @Override
  public long expectedLength() {
    return audio.expectedLength();
  }

  @Override
  public Metadata metadata() throws IOException {
    Metadata metadata = new Metadata();
    int rate = audio.format().sampleRate();
    if (leadingTag.size() > 0) {
      Id3Metadata.read(leadingTag, metadata);
      readLastTags(metadata);
    } else {
      FfmpegMetadata.readTags(probe, rate, metadata);
      FfmpegMetadata.readPictures(probe, input, metadata);
    }
    if (input.demuxer().equals("mp3") && (hasApeTag(0) || hasApeTag(ID3V1_SIZE))) {
      metadata.addOther("APE tag");
    }
    FfmpegMetadata.readChapters(probe, rate, metadata);
    FfmpegMetadata.nameOtherStreams(probe, metadata);
    return metadata;
  }

  private void readLastTags(Metadata into) throws IOException {
    Bytes last = bytes.slice(Math.max(0, bytes.size() - ID3V1_SIZE), ID3V1_SIZE);
    if (last.text(0, 3).equals("TAG")) {
      TrailingTag.read(last, into);
    }
  }

  private boolean hasApeTag(int beforeEnd) throws IOException {
    return bytes.text(Math.max(0, bytes.size() - beforeEnd - APE_FOOTER), 8).equals("APETAGEX");
  }

  @Override
  public List<Loop> loops() {
    Metadata metadata = new Metadata();
    FfmpegMetadata.readTags(probe, audio.format().sampleRate(), metadata);
    return metadata.loops();
  }

  private void deleteCopy() throws IOException {
    if (copy != null) {
      Cleanup.delete(copy);
    }
  }

  @Override
  public void close() throws IOException {
    audio.close();
    deleteCopy();
  }
}
