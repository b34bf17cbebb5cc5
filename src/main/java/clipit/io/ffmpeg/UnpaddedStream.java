package clipit.io.ffmpeg;

import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import clipit.io.container.StatedLength;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a decoder's output to the start and length that the container states. More beyond it than a
 * codec pads with shows that length to be wrong, and then all is kept.
 */
final class UnpaddedStream implements TarsosDSPAudioInputStream {

  private final TarsosDSPAudioInputStream decoded;
  private final int frameSize;
  private final long stated;
  private final int mostPadding;
  private long priming;
  private long delivered;
  private @Nullable ByteBuffer excess;

  UnpaddedStream(TarsosDSPAudioInputStream decoded, StatedLength length) {
    long stated = length.frames();
    priming = length.priming();
    mostPadding = length.mostPadding();
    this.decoded = decoded;
    frameSize = decoded.getFormat().getFrameSize();
    this.stated =
        stated < 0 || stated > Long.MAX_VALUE / frameSize ? Long.MAX_VALUE : stated * frameSize;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (priming > 0 && length >= frameSize) {
      int frames = (int) Math.min(priming, length / frameSize);
      priming = fill(into, offset, frames * frameSize) == 0 ? 0 : priming - frames;
    }
    int count = fill(into, offset, (int) Math.max(0, Math.min(length, stated - delivered)));
    if (count < length && delivered + count >= stated) {
      if (excess == null) {
        excess = ByteBuffer.allocate((mostPadding + 1) * frameSize);
        excess.limit(
            fill(excess.array(), 0, excess.capacity()) < excess.capacity() ? 0 : excess.capacity());
      }
      int held = Math.min(length - count, excess.remaining());
      excess.get(into, offset + count, held);
      count +=
          held + fill(into, offset + count + held, excess.limit() == 0 ? 0 : length - count - held);
    }
    delivered += count;
    return count == 0 ? -1 : count;
  }

  private int fill(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : Math.max(0, decoded.read(into, offset, length));
  }

  long framesRead() {
    return delivered / frameSize;
  }

  @Override
  public long skip(long bytes) throws IOException {
    return decoded.skip(bytes);
  }

  @Override
  public TarsosDSPAudioFormat getFormat() {
    return decoded.getFormat();
  }

  @Override
  public long getFrameLength() {
    return -1;
  }

  @Override
  public void close() {}
}
