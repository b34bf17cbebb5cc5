package clipit.io;

import static java.nio.file.StandardOpenOption.WRITE;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.container.AudioReader;
import clipit.io.container.AudioWriter;
import clipit.io.container.Container;
import clipit.io.container.WriteRequest;
import clipit.io.ffmpeg.Video;
import clipit.io.file.AtomicFile;
import clipit.io.file.Cleanup;
import clipit.io.file.IoErrors;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.lossy.LossyStream;
import clipit.io.lossy.LossyWriter;
import clipit.io.meta.Id3Version;
import clipit.io.meta.Timebase;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.FrameSink;
import clipit.notice.Warnings;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** An output being written. Closing it before {@link #commit} leaves no file behind. */
public final class AudioOutput implements FrameSink, Closeable {
  private static final int BUFFER = 64 * 1024;

  private final Target target;
  private final AudioInput input;
  private final FileKind kind;

  private final Processor reordering;
  private final WriteRequest request;
  private @Nullable AudioWriter writer;
  private @Nullable LossyWriter lossy;
  private @Nullable AtomicFile file;
  private @Nullable OutputStream device;
  private @Nullable OutputStream pipe;
  private @Nullable VideoOutput video;
  private long frames;

  /**
   * What is to be written.
   *
   * @param audio as {@link #formatOf} gives it
   * @param id3 null to keep the version of an MP3's tag
   */
  public record Content(AudioFormat audio, Timebase timebase, @Nullable Id3Version id3) {}

  /** Starts an output with the input's metadata. */
  public AudioOutput(Target target, AudioInput input, Content content, Warnings warnings)
      throws IOException {
    this.target = target;
    this.input = input;
    kind = kindOf(target, input);
    Container container = kind.container();
    AudioFormat format = content.audio;
    boolean anyOrder = container != null && container.takesAnyChannelOrder();
    reordering = anyOrder ? Series.of() : format.speakers().reordering();
    AudioFormat written = anyOrder ? format : format.inMaskOrder();
    try {
      WritableByteChannel channel = open();
      if (isVideo(target, input)) {
        video = new VideoOutput(Objects.requireNonNull(target.path()), input, written);
        channel = video.channel();
      }
      // A video keeps its own tags, so its track is written without any.
      AudioReader reader = video == null ? input.reader() : input::audio;
      request = new WriteRequest(channel, reader, written, content.timebase, warnings);
      if (container != null) {
        writer = container.write(request);
      } else {
        lossy = new LossyWriter(Objects.requireNonNull(kind.codec()), content.id3, request);
      }
    } catch (IOException e) {
      IOException named = failure(e);
      close();
      throw named;
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** Returns the kind of file that will be written; for a video, that of its track. */
  public static FileKind kindOf(Target target, AudioInput input) throws IOException {
    Video video = VideoOutput.of(target, input);
    FileKind asked = target.kind();
    if (video != null) {
      return VideoOutput.kindOfTrack(video);
    } else if (asked != null && asked != FileKind.VIDEO) {
      return asked;
    }
    return input.kind().isLossless() || input.isWritable() ? input.kind() : FileKind.WAV;
  }

  /** Whether the output is the input with one audio track exchanged. */
  public static boolean isVideo(Target target, AudioInput input) throws IOException {
    return VideoOutput.of(target, input) != null;
  }

  /** Returns the format that such an output would have. A lossy codec is given floats. */
  public static AudioFormat formatOf(
      FileKind kind, AudioFormat audio, @Nullable Encoding wanted, Warnings warnings)
      throws IOException {
    Container container = kind.container();
    if (container == null) {
      return Objects.requireNonNull(kind.codec()).storable(audio);
    }
    AudioFormat asked = wanted == null ? audio : audio.with(wanted);
    AudioFormat format = container.storable(asked);
    if (format.validBits() != asked.validBits()) {
      if (wanted != null) {
        String fix = " audio; choose another depth, or write WAV";
        throw new UnsupportedAudioException(kind + " cannot hold " + asked.depth() + fix);
      }
      warnings.add(asked.depth() + " audio is written to " + kind + " as " + format.depth());
    }
    return format;
  }

  /** Writes the stream of a lossy output. */
  public void write(LossyStream stream) throws IOException {
    frames = stream.frames();
    writing(() -> Objects.requireNonNull(lossy).write(stream));
  }

  private WritableByteChannel open() throws IOException {
    Path path = target.path();
    if (path != null && !Target.isSpecial(path)) {
      file = new AtomicFile(path, target.replace());
      return file.channel();
    }
    WritableByteChannel channel = target.channel();
    if (channel instanceof SeekableByteChannel) {
      return channel;
    }
    if (path != null) {
      device = Files.newOutputStream(path, WRITE);
    }
    // SoX tells a piped format by its first read, so the header must not arrive in pieces.
    pipe =
        new BufferedOutputStream(
            channel == null ? device : Channels.newOutputStream(channel), BUFFER);
    return Channels.newChannel(pipe);
  }

  private void writing(Cleanup.Work work) throws IOException {
    try {
      work.run();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private IOException failure(IOException error) {
    boolean ofTheInput =
        error instanceof MalformedAudioException || error instanceof UnsupportedAudioException;
    return ofTheInput ? error : IoErrors.writing(target.name(), target.path(), error);
  }

  /** The channels are in the order of the input. */
  @Override
  public void write(Block block) throws IOException {
    frames += block.frames();
    reordering.process(block);
    writing(() -> Objects.requireNonNull(writer).write(block));
  }

  /**
   * Writes what follows the audio, which takes the rest of the input. Only a video tells its
   * progress.
   */
  public void finish(DoubleConsumer progress) throws IOException {
    try {
      if (writer != null) {
        writer.finish();
      }
      if (pipe != null) {
        pipe.flush();
      }
      if (video != null) {
        double seconds = (double) frames / request.format().sampleRate();
        video.finish(file(), seconds, request.warnings(), progress);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    String late =
        input.kind() == FileKind.OGG
            ? "the tags of later chained streams"
            : "what follows the audio";
    boolean cameLate = input.isStreamed() && request.hasLateMetadata();
    request.warnOfLosses(kind.name(), cameLate ? List.of(late) : List.of());
  }

  /** Closes a finished file, and gives it the modification time if there is one. */
  public void seal(@Nullable FileTime time) throws IOException {
    if (file != null) {
      writing(() -> file().seal(time));
    }
  }

  /** The output must be a regular file. */
  public AtomicFile file() {
    return Objects.requireNonNull(file);
  }

  /** Gives a finished file its name. The input should be closed first, as this may replace it. */
  public void commit() throws IOException {
    if (file != null) {
      writing(file::commit);
    }
  }

  @Override
  public void close() throws IOException {
    try (OutputStream unusedDevice = device;
        VideoOutput unusedTrack = video) {
      if (file != null) {
        file.close();
      }
    }
  }
}
