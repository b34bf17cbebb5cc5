package clipit.io.ffmpeg;

import clipit.io.container.StatedLength;
import clipit.io.sample.Encoding;
import clipit.io.sample.PcmSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a decoder's output to the start and length that the container states. More beyond it than a
 * codec pads with shows that length to be wrong, and then all is kept.
 */
final class UnpaddedStream extends PcmSource {
  private final PcmSource decoded;
  private final int frameSize;
  private final long stated;
  private final int mostPadding;
  private final Deque<StatedLength.Cut> cuts;
  private long silence;
  private long position;
  private long delivered;
  private @Nullable ByteBuffer excess;

  /** The lead is a number of silent frames that come first, and that the length does not count. */
  UnpaddedStream(PcmSource decoded, StatedLength length, long lead) {
    super(decoded.stored());
    long stated = length.frames();
    cuts = new ArrayDeque<>(length.cuts());
    mostPadding = length.mostPadding();
    this.decoded = decoded;
    frameSize = format().frameSize();
    silence = lead * frameSize;
    this.stated =
        stated < 0 || stated > Long.MAX_VALUE / frameSize ? Long.MAX_VALUE : stated * frameSize;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int silent = (int) Math.min(length, silence);
    Arrays.fill(
        into, offset, offset + silent, (byte) (format().encoding() == Encoding.PCM_8 ? 0x80 : 0));
    silence -= silent;
    int count = silent + readAudio(into, offset + silent, length - silent);
    return count == 0 ? -1 : count;
  }

  private int readAudio(byte[] into, int offset, int length) throws IOException {
    int count = fill(into, offset, (int) Math.max(0, Math.min(length, stated - delivered)));
    if (count < length && delivered + count >= stated && mostPadding == StatedLength.ANY_PADDING) {
      byte[] unwanted = new byte[1024 * frameSize];
      while (decoded.read(unwanted, 0, unwanted.length) > 0) {
        // The decoder can end only when all of its output has been read.
      }
    } else if (count < length && delivered + count >= stated) {
      if (excess == null) {
        excess = ByteBuffer.allocate((mostPadding + 1) * frameSize);
        boolean tooMuch = fill(excess.array(), 0, excess.capacity()) == excess.capacity();
        excess.limit(tooMuch ? excess.capacity() : 0);
      }
      int held = Math.min(length - count, excess.remaining());
      excess.get(into, offset + count, held);
      count +=
          held + fill(into, offset + count + held, excess.limit() == 0 ? 0 : length - count - held);
    }
    delivered += count;
    return count;
  }

  /** Reads whole frames that lie outside the cuts, until the range is full or the stream ends. */
  private int fill(byte[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      StatedLength.Cut cut = cuts.peek();
      long toCut = cut == null ? Long.MAX_VALUE : cut.start() - position;
      long toEdge = cut == null || toCut > 0 ? toCut : toCut + cut.frames();
      long frames = Math.min((length - done) / frameSize, toEdge);
      if (frames <= 0 && cut != null) {
        cuts.remove();
        continue;
      }
      int count = decoded.read(into, offset + done, (int) frames * frameSize);
      if (count <= 0) {
        break;
      }
      position += count / frameSize;
      done += toCut > 0 ? count : 0;
    }
    return done;
  }

  long framesRead() {
    return delivered / frameSize;
  }
}
