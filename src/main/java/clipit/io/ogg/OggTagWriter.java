package clipit.io.ogg;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.ChannelIo;
import clipit.io.meta.Metadata;
import clipit.io.meta.Tag;
import clipit.io.meta.VorbisComments;
import clipit.key.StableHash;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.List;

/** Copies a file of one Vorbis or Opus stream with other comments. */
public final class OggTagWriter {
  /** ffmpeg puts 20 ms into each packet. */
  private static final int OPUS_PACKET = 960;

  private final WritableByteChannel out;
  private final int serial;
  private int sequence;

  private OggTagWriter(WritableByteChannel out, int serial) {
    this.out = out;
    this.serial = serial;
  }

  /**
   * Takes the tags and pictures. Opus is cut to so many frames, from after the lead. Serial numbers
   * differ with the length, so that files can be chained.
   */
  public static void copy(
      ByteSource file, Metadata from, int lead, long frames, WritableByteChannel out)
      throws IOException {
    List<Tag> tags = from.takeTags(tag -> VorbisComments.isValidName(tag.name()));
    Bytes comments = VorbisComments.write(tags, from.takePictures(picture -> true));
    PageReader pages = new PageReader(file, 0);
    Link link = new Link(pages);
    OggTagWriter writer =
        new OggTagWriter(out, (int) (StableHash.of(frames + " " + file.size()) >>> 33));
    long end = Long.MAX_VALUE;
    if (link.codec == Link.Codec.OPUS) {
      ByteBuffer head = ByteBuffer.wrap(link.identification).order(LITTLE_ENDIAN);
      int preSkip = head.getChar(OpusLength.PRE_SKIP_AT) + lead;
      head.putChar(OpusLength.PRE_SKIP_AT, (char) preSkip);
      end = preSkip + frames;
    }
    writer.writeHeader(Bytes.of(link.identification), Page.FIRST);
    if (link.codec == Link.Codec.VORBIS) {
      writer.writeHeader(Bytes.join(Bytes.of("\3vorbis"), comments, Bytes.of("\1")), 0);
      writer.writeHeader(Bytes.of(link.nextHeader()), 0);
    } else {
      writer.writeHeader(Bytes.join(Bytes.of("OpusTags"), comments), 0);
    }
    long granule = 0;
    for (Page page = pages.peek(); page != null; page = pages.peek()) {
      if (page.granule() >= end) {
        writer.writeLastPage(page, end - granule, end);
        return;
      }
      writer.writePage(page.flags(), page.granule(), page.lacing(), page.body());
      granule = Math.max(granule, page.granule());
      pages.pass();
    }
  }

  /** A decoder may cut only within the last packet, so those past the frames that are left go. */
  private void writeLastPage(Page page, long left, long end) throws IOException {
    int segments = 0;
    int size = 0;
    for (long frames = 0; frames < left && segments < page.lacing().length; segments++) {
      size += page.lacing()[segments] & 0xFF;
      frames += (page.lacing()[segments] & 0xFF) < Page.FULL_SEGMENT ? OPUS_PACKET : 0;
    }
    byte[] lacing = Arrays.copyOf(page.lacing(), segments);
    writePage(page.flags() | Page.LAST, end, lacing, Arrays.copyOf(page.body(), size));
  }

  /** Each header starts a page and ends one. */
  private void writeHeader(Bytes packet, int flags) throws IOException {
    int full = Page.FULL_SEGMENT * Page.FULL_SEGMENT;
    for (long at = 0; at <= packet.size(); at += full) {
      byte[] body = packet.bytes(at, full);
      byte[] lacing = new byte[Math.min(Page.FULL_SEGMENT, body.length / Page.FULL_SEGMENT + 1)];
      for (int i = 0; i < lacing.length; i++) {
        lacing[i] = (byte) Math.min(Page.FULL_SEGMENT, body.length - i * Page.FULL_SEGMENT);
      }
      writePage(at == 0 ? flags : Page.CONTINUES, body.length == full ? -1 : 0, lacing, body);
    }
  }

  private void writePage(int flags, long granule, byte[] lacing, byte[] body) throws IOException {
    byte[] bytes = new byte[Page.HEADER + lacing.length + body.length];
    ByteBuffer page = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    page.put("OggS\0".getBytes(ISO_8859_1)).put((byte) flags).putLong(granule);
    page.putInt(serial).putInt(sequence++).putInt(0);
    page.put((byte) lacing.length).put(lacing).put(body);
    ChannelIo.write(out, page.putInt(Page.CRC_AT, Page.crc(bytes, 0, bytes.length)).flip());
  }
}
