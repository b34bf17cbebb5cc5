package clipit.io;

import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open input of any kind: its format, its audio, and the metadata to carry over. */
public final class AudioInput implements Closeable {
  private final ByteSource bytes;
  private final FileKind kind;
  private final WavFile metadata;
  private final DataExtent data;
  private final StoredFormat stored;
  private final DataStream stream;
  private final @Nullable FfmpegDecoder decoder;

  private AudioInput(
      ByteSource bytes,
      FileKind kind,
      WavFile audio,
      WavFile metadata,
      @Nullable FfmpegDecoder decoder,
      List<String> warnings)
      throws IOException {
    this.bytes = bytes;
    this.kind = kind;
    this.metadata = metadata;
    this.decoder = decoder;
    data = audio.data();
    stored = audio.fmt().stored(warnings);
    stream = new DataStream(data, stored, warnings);
  }

  /** Opens an input, told by its content. Whatever may have been lost is added to the warnings. */
  public static AudioInput open(Source source, List<String> warnings) throws IOException {
    ByteSource bytes = source.open();
    FfmpegDecoder decoder = null;
    try {
      FileKind kind = identify(bytes);
      WavFile wav = kind == FileKind.WAV ? new WavFile(bytes, warnings) : null;
      if (wav != null && !wav.fmt().isCompressed()) {
        return new AudioInput(bytes, kind, wav, wav, null, warnings);
      }
      decoder =
          new FfmpegDecoder(kind, wav == null ? kind.name() : wav.fmt().codecName(), warnings);
      WavFile decoded = decoder.start(source, bytes);
      if (wav != null && !wav.data().isSettled()) {
        wav.data().settleFromSize();
      }
      return new AudioInput(bytes, kind, decoded, wav == null ? decoded : wav, decoder, warnings);
    } catch (IOException | RuntimeException e) {
      close(bytes, decoder);
      throw e;
    }
  }

  private static FileKind identify(ByteSource bytes) throws IOException {
    FileKind kind = FileKind.byContent(bytes);
    if (kind != null) {
      return kind;
    }
    throw new MalformedAudioException(
        bytes.available(0, 1) == 0
            ? "it is empty; give a WAV file"
            : "it is not a WAV file, nor FLAC, AIFF, W64, CAF, MP3, Ogg or M4A; convert it to WAV");
  }

  public AudioFormat format() {
    return stored.format();
  }

  /** The audio, to be read once. Only its last read returns less than was asked for. */
  public TarsosDSPAudioInputStream stream() {
    return stream;
  }

  /** The number of frames to expect, good enough for a progress bar; -1 if there is no telling. */
  public long expectedFrames() {
    return decoder == null
        ? stream.getFrameLength()
        : decoder.expectedFrames(format().sampleRate());
  }

  /** To be called when the audio has been read: fails if it did not arrive whole. */
  public void finish() throws IOException {
    if (decoder != null) {
      decoder.finish(stream.getFrameLength(), format().sampleRate());
    }
  }

  FileKind kind() {
    return kind;
  }

  ByteSource bytes() {
    return bytes;
  }

  WavFile metadata() {
    return metadata;
  }

  /** Whether the stream's frame length is more than a claim. */
  boolean isLengthCertain() {
    return data.isSettled();
  }

  @Nullable FfmpegDecoder decoder() {
    return decoder;
  }

  @Override
  public void close() throws IOException {
    close(bytes, decoder);
  }

  private static void close(ByteSource bytes, @Nullable FfmpegDecoder decoder) throws IOException {
    try (bytes) {
      if (decoder != null) {
        decoder.close();
      }
    }
  }
}
