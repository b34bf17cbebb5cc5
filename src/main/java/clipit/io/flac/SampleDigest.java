package clipit.io.flac;

import clipit.block.Block;
import clipit.block.Turnstile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * The MD5 that FLAC keeps of its samples: interleaved, little-endian, in as few bytes as hold them.
 */
final class SampleDigest {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final MessageDigest md5;
  private final Turnstile turnstile = new Turnstile();

  /** The bytes of one block, which one thread lays out. */
  static final class Share {
    private byte[] bytes = new byte[0];
    private int size;

    void clear() {
      size = 0;
    }

    /** Adds samples that start at {@link Predictor#FIRST}. */
    void add(long[][] channels, int count, int bits) {
      int width = (bits + 7) / 8;
      int end = size + count * channels.length * width;
      if (bytes.length < end + Long.BYTES) {
        bytes = Arrays.copyOf(bytes, 2 * end + Long.BYTES);
      }
      if (channels.length == 2) {
        stereo(channels[0], channels[1], count, width, bytes, size);
      } else {
        any(channels, count, width, bytes, size);
      }
      size = end;
    }

    /** Each store is a whole word, of which the next one overwrites the excess. */
    private static void stereo(
        long[] left, long[] right, int count, int width, byte[] out, int from) {
      long mask = (1L << (8 * width)) - 1;
      for (int i = 0, at = from; i < count; i++, at += 2 * width) {
        long first = left[Predictor.FIRST + i] & mask;
        LONGS.set(out, at, first | right[Predictor.FIRST + i] << (8 * width));
      }
    }

    private static void any(long[][] channels, int count, int width, byte[] out, int from) {
      if (channels.length == 1) {
        long[] samples = channels[0];
        for (int i = 0; i < count; i++) {
          LONGS.set(out, from + i * width, samples[Predictor.FIRST + i]);
        }
        return;
      }
      int at = from;
      for (int i = Predictor.FIRST; i < Predictor.FIRST + count; i++) {
        for (long[] channel : channels) {
          LONGS.set(out, at, channel[i]);
          at += width;
        }
      }
    }
  }

  SampleDigest() {
    try {
      md5 = MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no MD5", e);
    }
  }

  /** Waits for the block's turn. */
  void add(Block block, Share share) {
    turnstile.enter(block);
    md5.update(share.bytes, 0, share.size);
    turnstile.leave();
  }

  /** Returns the MD5 in hex, once the last block has been added. */
  String finish() {
    return HexFormat.of().formatHex(md5.digest());
  }
}
