package clipit.io.sample;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.io.file.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;

/** Audio put aside as floats, to be read any number of times. */
public final class FrameSpool implements FrameSink, Closeable {
  private final Spool spool;
  private final StoredFormat stored;
  private final PcmSink sink;
  private boolean handedOver;

  public FrameSpool(AudioFormat format, Path folder) {
    this(format, new Spool(folder));
  }

  private FrameSpool(AudioFormat format, Spool spool) {
    this.spool = spool;
    stored = StoredFormat.plain(format.with(Encoding.FLOAT_32), ByteOrder.LITTLE_ENDIAN);
    sink = new PcmSink(stored, spool::append);
  }

  @Override
  public void write(Block block) throws IOException {
    sink.write(block);
  }

  /** Returns a processor that adds a stream to what is there, from the start. */
  public Processor adding() {
    return OrderedProcessor.of(this::add);
  }

  private void add(Block block, long first) {
    long position = first * stored.frameSize();
    ByteBuffer bytes = ByteBuffer.allocate(block.frames() * stored.frameSize());
    FloatBuffer sums = bytes.order(stored.order()).asFloatBuffer();
    try {
      spool.read(position, bytes.array(), 0, bytes.limit());
      for (int i = 0; i < sums.limit(); i++) {
        sums.put(i, sums.get(i) + block.samples()[i % block.channels()][i / block.channels()]);
      }
      spool.write(position, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new pass over what has been written. */
  public FrameSource replay() {
    return new Replay(0);
  }

  /** Returns some of the frames as a stream of one block. */
  public Block read(long first, int frames) throws IOException {
    FrameSource source = new Replay(first * stored.frameSize());
    Block block = Block.whole(stored.format().channels(), frames);
    source.read(block, 0, frames);
    source.decode(block);
    block.setLast(true);
    return block;
  }

  private final class Replay extends PcmSource {
    private long position;

    Replay(long position) {
      super(stored);
      this.position = position;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = spool.read(position, into, offset, length);
      position += count;
      return count == 0 ? -1 : count;
    }

    @Override
    public long length() {
      return spool.size() / stored.frameSize();
    }

    @Override
    public boolean isLengthCertain() {
      return true;
    }
  }

  /** Returns the audio for a new owner, who closes it. Closing this then does nothing. */
  public FrameSpool handOver() {
    handedOver = true;
    return new FrameSpool(stored.format(), spool);
  }

  public AudioFormat format() {
    return stored.format();
  }

  @Override
  public void close() throws IOException {
    if (!handedOver) {
      spool.close();
    }
  }
}
