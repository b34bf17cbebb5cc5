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
import clipit.io.meta.PositionTags;
import clipit.io.meta.TrailingTag;
import clipit.io.mp4.Mp4Length;
import clipit.io.mp4.Mp4Tags;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that ffmpeg reads: the whole of it, or only a codec within a container that clipit knows.
 */
public final class FfmpegReader implements AudioReader, Closeable {
  /** These have no more metadata than clipit reads itself, and always decode to floats. */
  private static final Set<String> UNPROBED = Set.of("MP3", "Opus");

  private static final Set<String> WITH_APE_TAGS = Set.of("wv", "ape", "mpc8", "tta", "tak");

  /** These formats state no length, so ffmpeg can only guess it from their size. */
  private static final Set<String> WITHOUT_LENGTH =
      Set.of("aac", "ac3", "amr", "dts", "shn", "voc");

  /** Two packets of any codec in MP4 are no longer. */
  private static final int MP4_PADDING = 4096;

  private final ByteSource bytes;
  private final Bytes leadingTag;
  private final Ffmpeg.Input input;
  private final Ffprobe probe;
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
      probe = probe(warnings);
      audio = new FfmpegSource(input, null, expectation(subject.length), warnings);
      Path path = subject.source.path();
      if (is("wv")
          && path != null
          && StreamHeaders.isHybridWavPack(stream())
          && Files.exists(path.resolveSibling(path.getFileName() + "c"))) {
        warnings.addLoss(
            "ffmpeg does not use its .wvc file, so only the lossy part is read; unpack it with"
                + " wvunpack first");
      }
    } catch (IOException | RuntimeException | Error e) {
      deleteCopy();
      throw e;
    }
  }

  private boolean is(String demuxer) {
    return input.demuxer().equals(demuxer);
  }

  /** Returns the file without any leading tag. */
  private Bytes stream() throws IOException {
    return bytes.slice(0, bytes.size()).from(leadingTag.size());
  }

  private Ffprobe probe(Warnings warnings) throws IOException {
    if (UNPROBED.contains(input.codecName())) {
      return Ffprobe.NOTHING;
    }
    try {
      return Ffprobe.of(input, Set.of("matroska", "asf", "dsf", "iff").contains(input.demuxer()));
    } catch (Ffmpeg.MissingException e) {
      warnings.add(
          "ffprobe is not on the PATH, so it is read as 32-bit float, and some metadata may be"
              + " missed");
      return Ffprobe.NOTHING;
    }
  }

  private FfmpegSource.Expectation expectation(StatedLength stated) throws IOException {
    double seconds =
        is("mp3")
            ? StreamHeaders.mp3Seconds(stream())
            : WITHOUT_LENGTH.contains(input.demuxer()) ? Double.NaN : probe.seconds();
    Mp4Length mp4 = is("mov") ? Mp4Length.of(stream()) : null;
    if (mp4 != null && mp4.seconds() > 0) {
      return new FfmpegSource.Expectation(
          probe.encoding(),
          probe.isLossless(),
          seconds,
          rate ->
              new StatedLength(
                  Math.round(mp4.primingSeconds() * rate),
                  Math.round(mp4.seconds() * rate),
                  MP4_PADDING),
          List.of("-ignore_editlist", "1", "-flags2", "+skip_manual"));
    }
    return new FfmpegSource.Expectation(
        probe.encoding(),
        probe.isLossless(),
        seconds,
        rate -> stated,
        stated.cuts().isEmpty() ? List.of() : List.of("-flags2", "+skip_manual"));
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
    Id3Metadata.read(leadingTag, rate, metadata);
    boolean tagged = leadingTag.size() > 0 || WITH_APE_TAGS.contains(input.demuxer());
    if (is("mov")) {
      tagged = Mp4Tags.read(stream(), metadata);
    } else {
      TrailingTag.readAtEnd(stream(), metadata);
    }
    if (!tagged) {
      probe.readTags(metadata);
    }
    if (is("wv")) {
      StreamHeaders.readWavPackChunks(stream(), metadata);
    }
    if (leadingTag.size() == 0) {
      probe.readStructure(rate, metadata);
    }
    PositionTags.read(
        metadata.takeTags(tag -> PositionTags.isPosition(tag.name())),
        rate,
        audio.expectedLength(),
        metadata);
    return metadata;
  }

  @Override
  public List<Loop> loops() throws IOException {
    return metadata().loops();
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
