package clipit.io.ogg;

import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.UnsupportedAudioException;
import clipit.notice.Warnings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The packets of the first audio stream in one link of a chained file. Most files have one link.
 */
final class Link {
  /** Only comments are longer, and those are read from where they lie. */
  private static final int LONGEST_PACKET = 1 << 20;

  final Codec codec;
  final byte[] identification;

  /** The comments, from their vendor on. */
  final Bytes comments;

  /** How many other streams, such as a video, are interleaved with it. */
  final int otherStreams;

  private final PageReader pages;
  private final int serial;
  private final List<byte[]> packets = new ArrayList<>();
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private final List<Bytes> commentParts = new ArrayList<>();
  private int packetsEnded;
  private long audioBytes;
  private Page page;
  private boolean gap;
  private boolean broken;

  /** The audio codecs, with how their first packet starts and the bytes before their comments. */
  enum Codec {
    VORBIS("Vorbis", "\1vorbis", 7),
    OPUS("Opus", "OpusHead", 8),
    FLAC("Ogg FLAC", "\177FLAC", 4),
    SPEEX("Speex", "Speex   ", 0);

    final String title;
    final String signature;
    final int commentPrefix;

    Codec(String title, String signature, int commentPrefix) {
      this.title = title;
      this.signature = signature;
      this.commentPrefix = commentPrefix;
    }

    static @Nullable Codec of(Page first) throws IOException {
      for (Codec codec : values()) {
        if (Bytes.of(first.body()).text(0, codec.signature.length()).equals(codec.signature)) {
          return codec;
        }
      }
      return null;
    }
  }

  /**
   * The packets that end on one page.
   *
   * @param afterGap whether pages before it are missing or damaged
   */
  record Group(List<byte[]> packets, long granule, boolean afterGap, boolean last) {}

  /** Reads the headers up to the comments. The reader must be at the start of a link. */
  Link(PageReader pages) throws IOException {
    this.pages = pages;
    Page first = null;
    Codec found = null;
    int others = 0;
    for (Page start = pages.peek(); start != null && start.is(Page.FIRST); start = pages.peek()) {
      pages.pass();
      if (found == null && Codec.of(start) != null) {
        found = Codec.of(start);
        first = start;
      } else if (!Bytes.of(start.body()).text(0, 7).equals("fishead")) {
        others++;
      }
    }
    if (first == null || found == null) {
      throw others > 0
          ? new UnsupportedAudioException(
              "it has no Vorbis, Opus, FLAC or Speex audio; convert it to WAV")
          : damagedHeaders();
    }
    codec = found;
    otherStreams = others;
    serial = first.serial();
    page = first;
    split(first);
    identification = nextHeader();
    nextHeader();
    comments = Bytes.join(commentParts).from(codec.commentPrefix);
  }

  private static IOException damagedHeaders() {
    return new MalformedAudioException(
        "its Ogg headers are cut off or damaged; restore it from a copy");
  }

  byte[] nextHeader() throws IOException {
    if (!fill() || gap) {
      throw damagedHeaders();
    }
    return packets.remove(0);
  }

  /** Returns null at the end of the link. */
  @Nullable Group nextGroup() throws IOException {
    if (!fill()) {
      return null;
    }
    Group group = new Group(List.copyOf(packets), page.granule(), gap, nextOwnPage() == null);
    audioBytes += packets.stream().mapToLong(packet -> packet.length).sum();
    packets.clear();
    gap = false;
    return group;
  }

  /** Returns the size of the packets that have been given out. */
  long audioBytes() {
    return audioBytes;
  }

  /** Returns how far the file has been read. */
  long position() {
    return page.bodyOffset();
  }

  /**
   * Whether the last page that was read says that it ends the stream, and none before it is lost.
   */
  boolean hasEnded() {
    return page.is(Page.LAST) && !gap;
  }

  private boolean fill() throws IOException {
    while (packets.isEmpty()) {
      Page next = nextOwnPage();
      if (next == null) {
        return false;
      }
      pages.pass();
      if (next.sequence() != page.sequence() + 1) {
        gap = true;
        broken = next.is(Page.CONTINUES);
        partial.reset();
      }
      page = next;
      split(next);
    }
    return true;
  }

  /**
   * After its end, a page of another stream begins the next link, unless streams are interleaved.
   */
  private @Nullable Page nextOwnPage() throws IOException {
    for (Page next = pages.peek(); next != null && !next.is(Page.FIRST); next = pages.peek()) {
      if (next.serial() == serial) {
        return next;
      }
      if (page.is(Page.LAST) && otherStreams == 0) {
        return null;
      }
      pages.pass();
    }
    return null;
  }

  private void split(Page from) {
    int start = 0;
    int end = 0;
    for (int i = 0; i < from.lacing().length; i++) {
      int size = from.lacing()[i] & 0xFF;
      end += size;
      if (size == Page.FULL_SEGMENT && i < from.lacing().length - 1) {
        continue;
      }
      partial.write(from.body(), start, Math.min(end - start, LONGEST_PACKET - partial.size()));
      if (packetsEnded == 1 && pages.keeps()) {
        commentParts.add(pages.source.slice(from.bodyOffset() + start, end - start));
      }
      if (size < Page.FULL_SEGMENT) {
        if (!broken) {
          packets.add(partial.toByteArray());
        }
        broken = false;
        partial.reset();
        packetsEnded = Math.min(2, packetsEnded + 1);
      }
      start = end;
    }
  }

  /** Returns the link that follows, or null. One whose first page is lost is a warning. */
  @Nullable Link next(Warnings warnings) throws IOException {
    for (Page next = pages.peek(); next != null && !next.is(Page.FIRST); next = pages.peek()) {
      warnings.addLoss("a later stream in it is damaged, and is left out");
      pages.pass();
    }
    return pages.peek() == null ? null : new Link(pages);
  }
}
