package clipit.testing;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/** Builds WAV files byte by byte, and takes well-formed ones apart. */
public final class Wav {
  private Wav() {}

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return out.toByteArray();
  }

  public static byte[] text(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] random(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  public static ByteBuffer fields(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }

  /** A chunk with any size in its header, and no pad byte. */
  public static byte[] claiming(String id, long size, byte[] body) {
    return join(text(id), fields(new byte[4]).putInt((int) size).array(), body);
  }

  public static byte[] chunk(String id, byte[] body) {
    return join(claiming(id, body.length, body), new byte[body.length % 2]);
  }

  public static byte[] riff(byte[]... chunks) {
    return chunk("RIFF", join(text("WAVE"), join(chunks)));
  }

  public static byte[] fmtBody(
      ByteOrder order, int tag, int channels, int rate, int bits, int align) {
    return ByteBuffer.allocate(16)
        .order(order)
        .putShort((short) tag)
        .putShort((short) channels)
        .putInt(rate)
        .putInt(rate * align)
        .putShort((short) align)
        .putShort((short) bits)
        .array();
  }

  public static byte[] fmt(int tag, int channels, int rate, int bits) {
    return chunk(
        "fmt ", fmtBody(LITTLE_ENDIAN, tag, channels, rate, bits, channels * ((bits + 7) / 8)));
  }

  public static byte[] extensible(int tag, int channels, int bits, int validBits, int mask) {
    byte[] extension =
        fields(new byte[10])
            .putShort((short) 22)
            .putShort((short) validBits)
            .putInt(mask)
            .putShort((short) tag)
            .array();
    byte[] common = fmtBody(LITTLE_ENDIAN, 0xFFFE, channels, 48_000, bits, channels * bits / 8);
    return chunk("fmt ", join(common, extension, hex("000000001000800000aa00389b71")));
  }

  public static byte[] floats(int rate, float[]... channels) {
    ByteBuffer data = fields(new byte[4 * channels.length * channels[0].length]);
    for (int n = 0; n < channels[0].length; n++) {
      for (float[] channel : channels) {
        data.putFloat(channel[n]);
      }
    }
    return riff(fmt(3, channels.length, rate, 32), chunk("data", data.array()));
  }

  /** Full-scale 16-bit stereo noise. */
  public static byte[] noise(int frames, long seed) {
    return riff(fmt(1, 2, Signals.RATE, 16), chunk("data", random(4 * frames, seed)));
  }

  /** The chunks in order, up to where the RIFF or ds64 size says that the file ends. */
  public static Map<String, byte[]> chunks(byte[] file) {
    ByteBuffer fields = fields(file);
    boolean wide = fields.getInt(4) == -1 && file[12] == 'd' && file[13] == 's';
    long end = 8 + (wide ? fields.getLong(20) : Integer.toUnsignedLong(fields.getInt(4)));
    Map<String, byte[]> chunks = new LinkedHashMap<>();
    int at = 12;
    while (at < end) {
      int size =
          fields.getInt(at + 4) == -1 && wide ? (int) fields.getLong(28) : fields.getInt(at + 4);
      byte[] body = new byte[size];
      fields.get(at + 8, body);
      chunks.put(new String(file, at, 4, ISO_8859_1), body);
      at += 8 + size + size % 2;
    }
    return chunks;
  }

  public static byte[] data(byte[] file) {
    return chunks(file).get("data");
  }

  /** The interleaved samples of a 16-bit or 32-bit float file. */
  public static float[] samples(byte[] file) {
    ByteBuffer data = fields(data(file));
    int bits = fields(chunks(file).get("fmt ")).getShort(14);
    if (bits == 24) {
      return Signals.of(
          data.limit() / 3, n -> (data.get(3 * n + 2) << 16 | data.getChar(3 * n)) / 0x1p23);
    }
    return bits == 16
        ? Signals.of(data.limit() / 2, n -> data.getShort(2 * n) / 32768.0)
        : Signals.of(data.limit() / 4, n -> data.getFloat(4 * n));
  }

  public static byte[] without(byte[] file, int lastBytes) {
    return Arrays.copyOf(file, file.length - lastBytes);
  }
}
