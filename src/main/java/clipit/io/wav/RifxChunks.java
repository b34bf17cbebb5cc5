package clipit.io.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.IffFraming;
import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Turns the numbers in the standard chunks of a big-endian file round, for a little-endian one. */
final class RifxChunks {
  private static final int LARGEST_EDITED = 1 << 20;
  private static final int CUE_POINT = 24;
  private static final int CUE_CHUNK_ID = 12;

  private RifxChunks() {}

  static List<Chunk> toLittleEndian(List<Chunk> chunks) throws IOException {
    List<Chunk> turned = new ArrayList<>();
    for (Chunk chunk : chunks) {
      Bytes body = chunk.body();
      if (chunk.is("smpl") || chunk.is("cue ") || chunk.is("LIST")) {
        body = body.patched(0, Bytes.of(toLittleEndian(chunk.id(), body.bytes(0, LARGEST_EDITED))));
      }
      turned.add(chunk.with(body));
    }
    return turned;
  }

  private static byte[] toLittleEndian(String id, byte[] body) {
    ByteBuffer fields = ByteBuffer.wrap(body);
    if (id.equals("LIST")) {
      swapList(fields, new String(body, ISO_8859_1).startsWith("adtl"));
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
    while (at + IffFraming.HEADER <= fields.limit()) {
      long size = Integer.toUnsignedLong(fields.getInt((int) at + 4));
      swap(fields, (int) at + 4);
      if (labels && at + IffFraming.HEADER + 4 <= fields.limit()) {
        swap(fields, (int) at + IffFraming.HEADER);
      }
      at += IffFraming.HEADER + size + (size & 1);
    }
  }

  private static void swap(ByteBuffer fields, int at) {
    fields.putInt(at, Integer.reverseBytes(fields.getInt(at)));
  }
}
