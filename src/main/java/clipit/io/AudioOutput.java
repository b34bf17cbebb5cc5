package clipit.io;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An output being written. Closing it before {@link #commit} leaves no file behind. */
public final class AudioOutput implements FrameSink, Closeable {
  private static final int PIPE_BUFFER = 64 * 1024;

  private final Target target;
  private final AudioFormat format;
  private @Nullable AtomicFile file;
  private @Nullable OutputStream device;
  private @Nullable OutputStream pipe;
  private @Nullable FileEncoder encoder;

  private AudioOutput(Target target, AudioFormat format) {
    this.target = target;
    this.format = format;
  }

  /** Starts an output with the input's metadata, in the wanted encoding or else the input's. */
  public static AudioOutput open(
      Target target, AudioInput input, @Nullable Encoding wanted, List<String> warnings)
      throws IOException {
    FileKind kind = target.kind() == null ? input.kind() : target.kind();
    if (!kind.isWritable()) {
      throw new UnsupportedAudioException(
          "clipit cannot write "
              + kind
              + ", so it cannot replace this file; use --out-dir to get a WAV");
    }
    AudioFormat format = wanted == null ? input.format() : input.format().with(wanted);
    if (kind != FileKind.WAV) {
      format = FfmpegEncoder.storable(kind, format, wanted != null, warnings);
    }
    if (input.kind() == FileKind.AIFF && kind != FileKind.AIFF) {
      List<Chunk> own = ForeignChunks.ofAiff(input.bytes());
      if (WavFile.find(own, "MARK") != null || WavFile.find(own, "INST") != null) {
        warnings.add(
            "its AIFF markers and loops are not carried into "
                + kind
                + "; write .aiff to keep them");
      }
    }
    AudioOutput output = new AudioOutput(target, format);
    try {
      output.start(kind, input, warnings);
      return output;
    } catch (IOException e) {
      output.close();
      throw IoErrors.writing(target.name(), e);
    }
  }

  private void start(FileKind kind, AudioInput input, List<String> warnings) throws IOException {
    Path path = target.path();
    if (path != null && !Target.isSpecial(path)) {
      file = new AtomicFile(path, target.replace());
      encoder =
          kind == FileKind.WAV
              ? new WavEncoder(file.channel(), input, format, warnings)
              : new FfmpegEncoder(kind, file, input, format, warnings);
      return;
    }
    if (kind != FileKind.WAV) {
      throw new UnsupportedAudioException("only WAV can go to a pipe or a device; name it .wav");
    }
    if (path != null) {
      device = Files.newOutputStream(path, WRITE);
    }
    WritableByteChannel channel = target.channel();
    if (!(channel instanceof SeekableByteChannel)) {
      // SoX tells a piped format by its first read, so the header must not arrive in pieces.
      pipe =
          new BufferedOutputStream(
              channel == null ? device : Channels.newOutputStream(channel), PIPE_BUFFER);
      channel = Channels.newChannel(pipe);
    }
    encoder = new WavEncoder(channel, input, format, warnings);
  }

  public AudioFormat format() {
    return format;
  }

  @Override
  public Encoding encoding() {
    return format.encoding();
  }

  @Override
  public void write(ByteBuffer frames) throws IOException {
    try {
      Objects.requireNonNull(encoder).write(frames);
    } catch (IOException e) {
      throw IoErrors.writing(target.name(), e);
    }
  }

  /** Writes what follows the audio, which takes the rest of the input. */
  public void finish() throws IOException {
    try {
      Objects.requireNonNull(encoder).finish();
      if (pipe != null) {
        pipe.flush();
      }
    } catch (IOException e) {
      throw IoErrors.writing(target.name(), e);
    }
  }

  /** Gives a finished file its name. The input should be closed first, as this may replace it. */
  public void commit() throws IOException {
    try {
      if (file != null) {
        file.commit();
      }
    } catch (IOException e) {
      throw IoErrors.writing(target.name(), e);
    }
  }

  @Override
  public void close() throws IOException {
    if (encoder != null) {
      encoder.abandon();
    }
    if (file != null) {
      file.close();
    }
    if (device != null) {
      device.close();
    }
  }
}
