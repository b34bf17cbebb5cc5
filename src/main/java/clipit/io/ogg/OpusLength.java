package clipit.io.ogg;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.container.StatedLength;
import clipit.io.file.UnsupportedAudioException;
import clipit.notice.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Works out from the packets of an Opus file which of the decoder's frames are its audio. */
final class OpusLength {
  static final int RATE = 48_000;

  /** A packet lasts at most 120 ms. */
  private static final int LONGEST_PACKET = 5760;

  static final int PRE_SKIP_AT = 10;

  private OpusLength() {}

  static StatedLength of(Link first, Warnings warnings) throws IOException {
    List<StatedLength.Cut> cuts = new ArrayList<>();
    long decoded = 0;
    long kept = 0;
    for (Link link = first; link != null; link = link.next(warnings)) {
      if (link.codec != Link.Codec.OPUS || link.identification.length < PRE_SKIP_AT + 2) {
        throw new UnsupportedAudioException("not all of its chained streams are Opus; split it");
      }
      long start = decoded;
      long padding = 0;
      GranuleClock clock = new GranuleClock(RATE, LONGEST_PACKET, warnings);
      for (Link.Group group = link.nextGroup(); group != null; group = link.nextGroup()) {
        long frames = group.packets().stream().mapToLong(OpusLength::framesIn).sum();
        padding = clock.advance(group, frames).tail();
        decoded += frames;
      }
      clock.finish(link);
      ByteBuffer head = ByteBuffer.wrap(link.identification).order(LITTLE_ENDIAN);
      long preSkip = Math.min(decoded - start - padding, head.getChar(PRE_SKIP_AT));
      cuts.add(new StatedLength.Cut(start, preSkip));
      cuts.add(new StatedLength.Cut(decoded - padding, padding));
      kept += decoded - start - preSkip - padding;
    }
    return new StatedLength(cuts, kept, 0, 0);
  }

  /** The first byte gives the mode, which has a frame length, and how many frames there are. */
  private static int framesIn(byte[] packet) {
    if (packet.length == 0) {
      return 0;
    }
    int mode = packet[0] >> 3 & 31;
    int each =
        mode < 12
            ? 480 * Math.max(1, 2 * (mode & 3))
            : mode < 16 ? 480 << (mode & 1) : 120 << (mode & 3);
    int code = packet[0] & 3;
    return each * (code == 0 ? 1 : code < 3 ? 2 : packet.length < 2 ? 0 : packet[1] & 63);
  }
}
