package clipit.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;

/** Files with some of every kind of metadata, built byte by byte. */
public final class Tagged {
  public static final byte[] COVER = Wav.random(50, 9);
  public static final byte[] CUES =
      frame("GEOB", Wav.text("\0application/octet-stream\0\0Serato Markers2\0\1\2\3"));

  private Tagged() {}

  public static byte[] ints(int... values) {
    ByteBuffer out = Wav.fields(new byte[4 * values.length]);
    out.asIntBuffer().put(values);
    return out.array();
  }

  /** Of ID3v2.3. */
  public static byte[] frame(String id, byte[] body) {
    return Wav.join(Wav.text(id), ByteBuffer.allocate(6).putInt(body.length).array(), body);
  }

  public static byte[] id3(byte[]... frames) {
    byte[] body = Wav.join(frames);
    return Wav.join(
        Wav.text("ID3\3\0\0\0\0"),
        new byte[] {(byte) (body.length >> 7), (byte) (body.length & 127)},
        body);
  }

  public static byte[] cover() {
    return frame("APIC", Wav.join(Wav.text("\0image/png\0\3front\0"), COVER));
  }

  /** With root note 57, a loop from frame 3 to 12, a marker at 7, tags and a cover. */
  public static byte[] wav(int frames, byte[]... more) {
    return Wav.riff(
        Wav.fmt(1, 2, 44_100, 16),
        Wav.chunk("smpl", ints(0, 0, 22_675, 57, 0, 0, 0, 1, 0, 0, 0, 3, 12, 0, 0)),
        Wav.chunk("cue ", ints(1, 1, 7, 0x61746164, 0, 0, 7)),
        Wav.chunk(
            "LIST",
            Wav.join(Wav.text("adtl"), Wav.chunk("labl", Wav.join(ints(1), Wav.text("Hit\0"))))),
        Wav.chunk(
            "LIST",
            Wav.join(
                Wav.text("INFO"),
                Wav.chunk("INAM", "Bäss 드럼\0".getBytes(UTF_8)),
                Wav.chunk("IART", Wav.text("A\0")),
                Wav.chunk("IART", Wav.text("B\0")))),
        Wav.chunk("id3 ", id3(frame("TBPM", Wav.text("\00098")), cover())),
        Wav.chunk("data", Wav.random(4 * frames, 1)),
        Wav.join(more));
  }

  /** An APE tag of one item, with a footer and no header. */
  public static byte[] ape(String key, int flags, byte[] value) {
    byte[] item = Wav.join(ints(value.length, flags), Wav.text(key + "\0"), value);
    return Wav.join(item, Wav.text("APETAGEX"), ints(2000, item.length + 32, 1, 0, 0, 0));
  }

  public static byte[] box(String type, byte[]... parts) {
    byte[] body = Wav.join(parts);
    return Wav.join(ByteBuffer.allocate(4).putInt(body.length + 8).array(), Wav.text(type), body);
  }

  public static byte[] freeform(String vendor, String name, int type, byte[] value) {
    return box(
        "----",
        box("mean", new byte[4], Wav.text(vendor)),
        box("name", new byte[4], Wav.text(name)),
        box("data", ByteBuffer.allocate(8).putInt(type).array(), value));
  }

  /** Adds items to an MP4 file that ends with its list of them, as those of ffmpeg do. */
  public static byte[] withItems(byte[] mp4, byte[]... items) {
    byte[] added = Wav.join(items);
    ByteBuffer file = ByteBuffer.wrap(Wav.join(mp4, added));
    for (String type : List.of("moov", "udta", "meta", "ilst")) {
      int at = new String(mp4, ISO_8859_1).lastIndexOf(type) - 4;
      file.putInt(at, file.getInt(at) + added.length);
    }
    return file.array();
  }
}
