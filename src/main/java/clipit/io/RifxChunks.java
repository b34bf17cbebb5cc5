package clipit.io;

import java.nio.ByteBuffer;

/** Turns the numbers in the standard chunks of a big-endian file round, for a little-endian one. */
final class RifxChunks {
  private static final int CUE_POINT = 24;
  private static final int CUE_CHUNK_ID = 12;

  private RifxChunks() {}

  static boolean isConvertible(Chunk chunk) {
    return chunk.is("smpl") || chunk.is("cue ") || chunk.is("LIST");
  }

  static byte[] toLittleEndian(String id, byte[] body) {
    ByteBuffer fields = ByteBuffer.wrap(body);
    if (id.equals("LIST")) {
      swapList(fields, Chunk.text(body, 0, 4).equals("adtl"));
      return body;
    }
    for (int at = 0; at + 4 <= body.length; at += 4) {
      if (id.equals("smpl") || at % CUE_POINT != CUE_CHUNK_ID) {
        swap(fields, at);
      }
    }
    return body;
  }

  /** Each entry has a size; those of a label list start with the number of their cue point. */
  private static void swapList(ByteBuffer fields, boolean labels) {
    long at = 4;
    while (at + Chunk.HEADER <= fields.limit()) {
      long size = Integer.toUnsignedLong(fields.getInt((int) at + 4));
      swap(fields, (int) at + 4);
      if (labels && at + Chunk.HEADER + 4 <= fields.limit()) {
        swap(fields, (int) at + Chunk.HEADER);
      }
      at += Chunk.HEADER + size + (size & 1);
    }
  }

  private static void swap(ByteBuffer fields, int at) {
    fields.putInt(at, Integer.reverseBytes(fields.getInt(at)));
  }
}
