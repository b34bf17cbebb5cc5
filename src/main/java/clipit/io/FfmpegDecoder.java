package clipit.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads any other kind of file by having ffmpeg turn it into a pipe of WAV, at its own bit depth.
 */
final class FfmpegDecoder implements Closeable {
  /** ffmpeg lists durations to a hundredth of a second. */
  private static final double DURATION_SLACK = 0.011;

  private final FileKind kind;
  private final String codecName;
  private final List<String> warnings;
  private List<String> input = List.of();
  private boolean cutOff;
  private double seconds = Double.NaN;
  private @Nullable Path copy;
  private @Nullable Ffmpeg ffmpeg;
  private @Nullable ByteSource decoded;

  FfmpegDecoder(FileKind kind, String codecName, List<String> warnings) {
    this.kind = kind;
    this.codecName = codecName;
    this.warnings = warnings;
  }

  WavFile start(Source source, ByteSource bytes) throws IOException {
    input = Ffmpeg.input(kind, Ffmpeg.url(localFile(source, bytes)));
    FfmpegProbe probe = FfmpegProbe.of(codecName, input);
    seconds = probe.seconds();
    cutOff = ForeignChunks.isCutOff(kind, bytes);
    List<String> arguments = new ArrayList<>(List.of("-v", "error", "-err_detect", "crccheck"));
    arguments.addAll(input);
    arguments.addAll(List.of("-map", "0:a:0", "-map_metadata", tags(0), "-bitexact"));
    arguments.addAll(List.of("-c:a", pcmCodec(probe.encoding(), "le"), "-f", "wav", "pipe:1"));
    ffmpeg = new Ffmpeg("reading " + codecName, arguments);
    decoded = new PipeSource(ffmpeg.output(), Cleanup.temporaryFolder());
    if (FileKind.byContent(decoded) != FileKind.WAV) {
      ffmpeg.output().close();
      ffmpeg.await();
      throw failure(ffmpeg);
    }
    return new WavFile(decoded, warnings);
  }

  /** A copy of whatever ffmpeg cannot open twice by name, such as a pipe. */
  private Path localFile(Source source, ByteSource bytes) throws IOException {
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

  /** ffmpeg's name for the encoding, where the byte order is "le" or "be". */
  static String pcmCodec(Encoding encoding, String order) {
    if (encoding == Encoding.PCM_8) {
      return order.equals("le") ? "pcm_u8" : "pcm_s8";
    }
    return (encoding.isFloat() ? "pcm_f" : "pcm_s") + encoding.bits() + order;
  }

  /** The arguments that open this input. */
  List<String> input() {
    return input;
  }

  /** Where the tags are, when this is ffmpeg's input of the given number. */
  String tags(int number) {
    return number + (kind == FileKind.OGG ? ":s:a:0" : "");
  }

  long expectedFrames(int sampleRate) {
    return Double.isNaN(seconds) ? -1 : (long) (seconds * sampleRate);
  }

  /** A lossy stream survives a damaged frame with a warning; a lossless one must be exact. */
  void finish(long frames, int sampleRate) throws IOException {
    Ffmpeg run = Objects.requireNonNull(ffmpeg);
    int status = run.await();
    // Less than a frame was left over: in W64 that is padding, elsewhere a cut-off end.
    boolean leftOver = run.log().contains("Invalid PCM packet");
    boolean complained = !leftOver && !run.log().isBlank();
    if (status != 0 || (complained && kind.isWritable())) {
      throw failure(run);
    }
    // The length of a lossy file includes the encoder's padding.
    double slack = kind.isWritable() ? DURATION_SLACK : 0.1 + 4096.0 / sampleRate;
    if (cutOff || (leftOver && kind != FileKind.W64)) {
      warnings.add("the audio is cut off after " + frames + " frames");
    } else if (complained) {
      warnings.add("ffmpeg skipped damage in it: " + run.complaint());
    } else if ((double) frames / sampleRate < seconds - slack) {
      warnings.add(
          "the audio is cut off: "
              + frames
              + " of about "
              + expectedFrames(sampleRate)
              + " frames are there");
    }
  }

  private IOException failure(Ffmpeg run) {
    return new MalformedAudioException(
        "ffmpeg failed to decode its " + codecName + " audio: " + run.complaint());
  }

  @Override
  public void close() throws IOException {
    if (ffmpeg != null) {
      ffmpeg.close();
    }
    if (decoded != null) {
      decoded.close();
    }
    if (copy != null) {
      Cleanup.delete(copy);
    }
  }
}
