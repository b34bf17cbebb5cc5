package clipit.io.ffmpeg;

import clipit.io.container.AudioReader;
import clipit.io.container.StatedLength;
import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.FileSource;
import clipit.io.file.SharedFile;
import clipit.io.file.Source;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Metadata;
import clipit.io.meta.PositionTags;
import clipit.io.meta.Tag;
import clipit.io.meta.TrailingTag;
import clipit.io.mp4.Mp4Length;
import clipit.io.mp4.Mp4Tags;
import clipit.io.sample.FrameSource;
import clipit.key.Spelling;
import clipit.notice.Warnings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

  /** These state the exact number of frames of a lossless stream. */
  private static final Set<String> COUNTING_FRAMES =
      Set.of("wv", "ape", "tta", "tak", "au", "nistsphere");

  /** Audio that seems to start later than this after its picture has a wrong time stamp. */
  private static final double LONGEST_LEAD_SECONDS = 3600;

  private final Subject subject;
  private final @Nullable Mp3Header mp3;
  private final Ffmpeg.Input input;
  private final Ffprobe probe;
  private final FfmpegSource audio;
  private @Nullable SharedFile copy;

  /** When the first frame that is read plays, on the file's own time line. */
  private double startSeconds;

  /**
   * What is known of a file beforehand.
   *
   * @param bytes all of them, from any leading tag on
   * @param tags the ID3 tags in front of the stream
   * @param start where the stream itself begins
   * @param track which audio track is read, from 0
   */
  public record Subject(
      Source source,
      ByteSource bytes,
      List<Bytes> tags,
      long start,
      String codecName,
      String demuxer,
      StatedLength length,
      int track) {}

  public FfmpegReader(Subject subject, Warnings warnings) throws IOException {
    this.subject = subject;
    mp3 = subject.demuxer.equals("mp3") ? Mp3Header.of(stream()) : null;
    try {
      Path file = localFile();
      input =
          new Ffmpeg.Input(subject.codecName, subject.demuxer, file, subject.start, subject.track);
      probe = probe(warnings);
      audio = new FfmpegSource(input, null, expectation(warnings), warnings);
      if (copy != null) {
        copy.unlink();
      }
      Path path = subject.source.path();
      if (is("wv")
          && path != null
          && WavPackHeaders.isHybrid(stream())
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
    return subject.bytes.all().from(subject.start);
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

  private FfmpegSource.Expectation expectation(Warnings warnings) throws IOException {
    double listed = WITHOUT_LENGTH.contains(input.demuxer()) ? Double.NaN : probe.seconds();
    double seconds = mp3 != null ? mp3.seconds() : listed;
    // AC-3 carries gains for late-night listening, which ffmpeg would apply.
    boolean ac3 = is("ac3") || probe.codec().endsWith("ac3");
    List<String> options = new ArrayList<>(ac3 ? List.of("-drc_scale", "0") : List.of());
    Mp4Length mp4 = is("mov") ? Mp4Length.of(stream(), input.track()) : null;
    if (mp4 != null && mp4.seconds() > 0) {
      options.addAll(List.of("-ignore_editlist", "1"));
      options.addAll(FfmpegSource.UNCUT);
      if (mp4.hidesAudio((int) Ffprobe.number(probe.audio(), "sample_rate"))) {
        String left = Spelling.fixed(mp4.coded() - mp4.seconds(), 2);
        warnings.addLoss("its edit list leaves out " + left + " s of its audio, which stay out");
      }
      return new FfmpegSource.Expectation(
          probe, seconds, mp4::at, options, leadBefore(mp4.delay()));
    } else if (mp4 != null && mp4.rearranged()) {
      warnings.addLoss(
          "its edit list repeats, pauses or changes speed, which ffmpeg follows only roughly; check"
              + " the timing");
    }
    StatedLength stated = statedLength();
    options.addAll(stated.frames() < 0 && stated.cuts().isEmpty() ? List.of() : FfmpegSource.UNCUT);
    double lead =
        probe.streams("video").isEmpty() ? 0 : leadBefore(Ffprobe.firstSampleSeconds(input));
    return new FfmpegSource.Expectation(probe, seconds, rate -> stated, options, lead);
  }

  private StatedLength statedLength() throws IOException {
    if (mp3 != null) {
      return mp3.length(Id3Metadata.gaplessInfo(subject.tags));
    }
    boolean counts = COUNTING_FRAMES.contains(input.demuxer()) && probe.isLossless();
    return counts && subject.length.frames() < 0
        ? new StatedLength(0, probe.frames(), 0)
        : subject.length;
  }

  /** Returns the silence that makes audio start with its picture. */
  private double leadBefore(double audioSeconds) throws UnsupportedAudioException {
    double late = audioSeconds - probe.pictureSeconds();
    if (late > LONGEST_LEAD_SECONDS) {
      throw new UnsupportedAudioException(
          "its audio starts over an hour after its picture; export it again");
    }
    startSeconds = late > 0 ? probe.pictureSeconds() : audioSeconds;
    return late > 0 ? late : 0;
  }

  /** Returns the file as a video whose track can be exchanged; null if it came through a pipe. */
  public @Nullable Video video() {
    return copy == null && (is("mov") || is("matroska")) && !probe.audio().isEmpty()
        ? new Video(input, probe, startSeconds)
        : null;
  }

  @Override
  public int kilobits() throws IOException {
    return mp3 != null ? mp3.kilobits() : probe.kilobits();
  }

  /** Returns the bit rate of an MP3 in which that is constant; otherwise 0. */
  public int constantKilobits() throws IOException {
    return mp3 == null ? 0 : Mp3Header.constantKilobits(stream());
  }

  /** A copy of whatever ffmpeg cannot open twice by name, such as a pipe. */
  private Path localFile() throws IOException {
    Path path = subject.source.path();
    if (path != null
        && subject.bytes instanceof FileSource
        && path.getFileSystem().equals(FileSystems.getDefault())) {
      Path real = path.toRealPath();
      if (real.toString().indexOf('\uFFFD') < 0) {
        return real;
      }
    }
    copy = new SharedFile(subject.bytes.all());
    return copy.path();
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
    for (Bytes tag : subject.tags) {
      Id3Metadata.read(tag, rate, metadata);
    }
    boolean tagged = !subject.tags.isEmpty() || WITH_APE_TAGS.contains(input.demuxer());
    if (is("mov")) {
      tagged = Mp4Tags.read(stream(), metadata);
    } else {
      TrailingTag.readAtEnd(stream(), is("mp3"), metadata);
    }
    if (!tagged) {
      probe.readTags(metadata);
    }
    if (is("wv")) {
      WavPackHeaders.readChunks(stream(), metadata);
    }
    if (subject.tags.isEmpty()) {
      probe.readStructure(rate, metadata);
    }
    List<Tag> positions = metadata.takeTags(tag -> PositionTags.isPosition(tag.name()));
    PositionTags.read(positions, rate, audio.expectedLength(), metadata);
    return metadata;
  }

  @Override
  public List<String> otherTracks() {
    return probe.otherTracks();
  }

  private void deleteCopy() throws IOException {
    if (copy != null) {
      copy.close();
    }
  }

  @Override
  public void close() throws IOException {
    audio.close();
    deleteCopy();
  }
}
