package clipit.io.flac;

import clipit.block.Block;
import clipit.block.Turnstile;
import clipit.io.container.AudioWriter;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.file.ChannelIo;
import clipit.io.meta.Id3Moves;
import clipit.io.meta.Id3Tag;
import clipit.io.sample.AudioFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes FLAC with one block size, in the streamable subset wherever the rate and depth allow.
 * Frames are cut at fixed sample numbers and coded side by side, so threads cannot change a byte.
 */
final class FlacWriter implements AudioWriter {
  private static final int BLOCK_SIZE = StreamInfo.BLOCK_SIZE;

  private final WriteRequest request;
  private final StreamInfo stream;
  private final @Nullable FlacReader original;
  private final List<MetadataBlock> blocks = new ArrayList<>();
  private final @Nullable SeekTable seekTable;
  private final SampleDigest digest = new SampleDigest();
  private final Turnstile cutting = new Turnstile();
  private final Turnstile writing = new Turnstile();
  private final float[][] held;
  private int heldFrames;
  private long frames;
  private long bytes;
  private int smallestFrame;
  private int largestFrame;

  /** One thread's encoder, and the frames that it has made of a block. */
  private static final class Coded {
    private final FrameEncoder encoder = new FrameEncoder();
    private final BitWriter bits = new BitWriter();
    private final SampleDigest.Share share = new SampleDigest.Share();
  }

  FlacWriter(WriteRequest request) throws IOException {
    this.request = request;
    AudioFormat format = request.format();
    long expected = Math.max(0, request.length());
    stream =
        new StreamInfo(format.sampleRate(), format.channels(), format.validBits(), expected, "");
    held = new float[format.channels()][BLOCK_SIZE];
    // The chunks of a WAV file that it keeps describe the old audio, so they have to be taken
    // apart.
    boolean reshaped = request.timebase().moves() || request.changesChannels();
    FlacReader flac = request.input() instanceof FlacReader reader ? reader : null;
    original =
        flac != null && reshaped && !FlacMetadata.wavChunks(flac.blocks).isEmpty() ? null : flac;
    if (original == null) {
      blocks.addAll(FlacMetadata.write(request.metadata(), format));
    } else {
      blocks.addAll(FlacMetadata.carried(original.blocks, request));
    }
    MetadataBlock table = MetadataBlock.find(blocks, MetadataBlock.SEEKTABLE);
    seekTable =
        table == null || request.seekable() == null
            ? null
            : new SeekTable(table.body(), request.timebase());
    head(stream).writeTo(request.channel());
  }

  private Bytes head(StreamInfo info) throws IOException {
    List<MetadataBlock> all = new ArrayList<>();
    all.add(new MetadataBlock(MetadataBlock.STREAMINFO, info.write(smallestFrame, largestFrame)));
    for (MetadataBlock block : blocks) {
      if (block.type() != MetadataBlock.STREAMINFO && block.type() != MetadataBlock.SEEKTABLE) {
        all.add(block);
      } else if (block.type() == MetadataBlock.SEEKTABLE
          && seekTable != null
          && MetadataBlock.find(all, block.type()) == null) {
        all.add(block.with(seekTable.write()));
      }
    }
    Bytes tag = original == null ? Bytes.EMPTY : Id3Tag.withoutStale(original.leadingTag);
    return Bytes.join(
        Id3Moves.of(tag, request.timebase(), request::drop), MetadataBlock.frame(all));
  }

  @Override
  public void write(Block block) throws IOException {
    float[][] window = block.scratch(Block.Scratch.WINDOW, BLOCK_SIZE + block.frames());
    cutting.enter(block);
    long firstNumber = frames / BLOCK_SIZE;
    int count = cut(block, window);
    frames += count;
    cutting.leave();

    Coded coded = block.tool(Coded.class, Coded::new);
    coded.bits.clear();
    coded.share.clear();
    int[] starts = new int[(count + BLOCK_SIZE - 1) / BLOCK_SIZE + 1];
    for (int i = 0; i < starts.length - 1; i++) {
      int size = Math.min(BLOCK_SIZE, count - i * BLOCK_SIZE);
      coded.share.add(
          coded.encoder.load(window, i * BLOCK_SIZE, size, stream.bits()), size, stream.bits());
      coded.encoder.encode(coded.bits, stream, size, firstNumber + i);
      starts[i + 1] = coded.bits.size();
    }
    digest.add(block, coded.share);

    writing.enter(block);
    for (int i = 0; i < starts.length - 1; i++) {
      int size = Math.min(BLOCK_SIZE, count - i * BLOCK_SIZE);
      record(firstNumber + i, starts[i + 1] - starts[i], size);
    }
    ChannelIo.write(request.channel(), ByteBuffer.wrap(coded.bits.bytes(), 0, coded.bits.size()));
    writing.leave();
  }

  /** Puts what was held back before the block's samples, and holds back what fills no frame. */
  private int cut(Block block, float[][] window) {
    int total = heldFrames + block.frames();
    int kept = block.isLast() ? 0 : total % BLOCK_SIZE;
    Block.copy(held, 0, window, 0, heldFrames);
    Block.copy(block.samples(), 0, window, heldFrames, block.frames());
    Block.copy(window, total - kept, held, 0, kept);
    heldFrames = kept;
    return total - kept;
  }

  private void record(long number, int size, int samples) {
    if (seekTable != null) {
      seekTable.add(number, bytes, samples);
    }
    bytes += size;
    smallestFrame = number == 0 ? size : Math.min(smallestFrame, size);
    largestFrame = Math.max(largestFrame, size);
  }

  @Override
  public void finish() throws IOException {
    if (original != null) {
      original.audio().trailer().writeTo(request.channel());
    }
    SeekableByteChannel seekable = request.seekable();
    if (seekable != null) {
      long end = seekable.position();
      head(new StreamInfo(
              stream.sampleRate(), stream.channels(), stream.bits(), frames, digest.finish()))
          .writeTo(seekable.position(0));
      seekable.position(end);
    } else if (stream.frames() > 0 && stream.frames() != frames) {
      request.warnings().add(WRONG_LENGTH_SENT);
    }
  }
}
