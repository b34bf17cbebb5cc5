package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.FileSystems;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Makes a FLAC, AIFF, W64 or CAF file by piping WAV to ffmpeg, which also carries the tags. */
final class FfmpegEncoder implements FileEncoder {
  private static final int FLAC_CHANNELS = 8;

  /** Chunks whose loss is no loss. */
  private static final Set<String> FILLER = Set.of("fmt ", "fact", "JUNK", "junk", "PAD ", "FLLR");

  private static final List<String> STALE_TAGS =
      List.of(
          "REPLAYGAIN_TRACK_GAIN",
          "REPLAYGAIN_TRACK_PEAK",
          "REPLAYGAIN_ALBUM_GAIN",
          "REPLAYGAIN_ALBUM_PEAK",
          "R128_TRACK_GAIN",
          "R128_ALBUM_GAIN");

  private final FileKind kind;
  private final AtomicFile file;
  private final AudioInput input;
  private final CarriedChunks chunks;
  private final List<String> warnings;
  private final List<Chunk> sent = new ArrayList<>();
  private final Ffmpeg ffmpeg;
  private final WavWriter writer;

  FfmpegEncoder(
      FileKind kind, AtomicFile file, AudioInput input, AudioFormat format, List<String> warnings)
      throws IOException {
    if (!file.temporary().getFileSystem().equals(FileSystems.getDefault())) {
      throw new UnsupportedAudioException("ffmpeg cannot write to this file system; use WAV");
    }
    this.kind = kind;
    this.file = file;
    this.input = input;
    this.warnings = warnings;
    chunks = new CarriedChunks(input.metadata(), format);
    for (Chunk chunk : carried(input.metadata().isTailKnown())) {
      if (chunk.is("fmt ")) {
        sent.add(0, chunk.replacedBy("fmt ", input.metadata().fmt().rewrittenFor(format)));
      } else if (isTags(chunk) && kind != FileKind.W64) {
        sent.add(chunk);
      }
    }
    ffmpeg = new Ffmpeg("writing " + kind, arguments(format));
    try {
      writer =
          new WavWriter(
              Channels.newChannel(ffmpeg.input()),
              new WavWriter.Outline("RIFF", format.frameSize(), sent, -1, -1, false));
    } catch (IOException e) {
      try (ffmpeg) {
        throw failure();
      }
    }
  }

  /** The nearest format that the kind of file holds. One that was asked for is never changed. */
  static AudioFormat storable(
      FileKind kind, AudioFormat format, boolean askedFor, List<String> warnings)
      throws IOException {
    Encoding encoding =
        format.encoding().isFloat() ? format.encoding() : Encoding.integer(format.validBits());
    if (kind == FileKind.FLAC) {
      if (format.channels() > FLAC_CHANNELS) {
        throw new UnsupportedAudioException("FLAC holds at most 8 channels; write .wav or .w64");
      }
      encoding = encoding.bits() <= 16 ? Encoding.PCM_16 : Encoding.PCM_24;
    }
    AudioFormat stored = format.with(encoding);
    if (stored.validBits() != format.validBits()) {
      if (askedFor) {
        throw new UnsupportedAudioException(
            "FLAC is written with 16 or 24 bits; use one of those, or write .wav");
      }
      warnings.add(format.depth() + " audio is written to " + kind + " as " + stored.depth());
    }
    return stored;
  }

  private List<Chunk> carried(boolean withTail) throws IOException {
    List<Chunk> all = new ArrayList<>(chunks.head(-1));
    if (withTail) {
      all.addAll(chunks.tail());
    }
    return all;
  }

  private static boolean isTags(Chunk chunk) throws IOException {
    return chunk.id().equalsIgnoreCase("id3 ")
        || (chunk.is("LIST") && Chunk.text(chunk.body(4), 0, 4).equals("INFO"));
  }

  private List<String> arguments(AudioFormat format) {
    List<String> arguments = new ArrayList<>(List.of("-v", "error", "-y", "-ignore_length", "1"));
    arguments.addAll(Ffmpeg.input(FileKind.WAV, "pipe:0"));
    FfmpegDecoder decoder = input.decoder();
    boolean tagsFromOriginal = decoder != null && input.kind() != FileKind.WAV;
    if (decoder != null && tagsFromOriginal) {
      arguments.addAll(decoder.input());
      arguments.addAll(List.of("-map_metadata", decoder.tags(1)));
    }
    arguments.addAll(List.of("-map", "0:a:0"));
    if (tagsFromOriginal
        && input.kind() == kind
        && (kind == FileKind.FLAC || kind == FileKind.AIFF)) {
      // Cover art.
      arguments.addAll(List.of("-map", "1:v?", "-c:v", "copy"));
    }
    for (String tag : STALE_TAGS) {
      arguments.addAll(List.of("-metadata", tag + "="));
    }
    if (kind == FileKind.AIFF) {
      arguments.addAll(List.of("-write_id3v2", "1"));
    }
    String codec =
        kind == FileKind.FLAC
            ? "flac"
            : FfmpegDecoder.pcmCodec(format.encoding(), kind == FileKind.W64 ? "le" : "be");
    arguments.addAll(
        List.of("-c:a", codec, "-bitexact", "-f", kind.ffmpegName, Ffmpeg.url(file.temporary())));
    return arguments;
  }

  @Override
  public void write(ByteBuffer frames) throws IOException {
    try {
      writer.write(frames);
    } catch (IOException e) {
      throw failure();
    }
  }

  @Override
  public void finish() throws IOException {
    try {
      ffmpeg.input().close();
    } catch (IOException e) {
      throw failure();
    }
    // Some versions report a full disk and still exit with 0. An unusual layout is reported as an
    // error too, but is kept in a tag.
    if (ffmpeg.await() != 0
        || !ffmpeg.log().lines().allMatch(line -> line.contains("Channel layout not supported"))) {
      throw failure();
    }
    if (kind == FileKind.W64) {
      ForeignChunks.trimW64Padding(file.channel(), writer.written());
    } else if (kind == FileKind.AIFF && input.kind() == FileKind.AIFF) {
      ForeignChunks.appendToAiff(file.channel(), ForeignChunks.ofAiff(input.bytes()));
    }
    warnOfLostChunks();
  }

  private void warnOfLostChunks() throws IOException {
    Set<String> lost = new LinkedHashSet<>();
    for (Chunk chunk : carried(true)) {
      if (!FILLER.contains(chunk.id())
          && sent.stream().noneMatch(other -> other.offset() == chunk.offset())) {
        lost.add(chunk.id().strip());
      }
    }
    if (!lost.isEmpty()) {
      warnings.add(
          "these chunks are not carried into "
              + kind
              + ": "
              + String.join(", ", lost)
              + "; write .wav to keep them");
    }
  }

  private IOException failure() throws IOException {
    ffmpeg.await();
    return new IOException("ffmpeg failed (" + ffmpeg.complaint() + ")");
  }

  @Override
  public void abandon() {
    ffmpeg.close();
  }
}
