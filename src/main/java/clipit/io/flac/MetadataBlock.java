package clipit.io.flac;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.UnsupportedAudioException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the blocks before the audio of a FLAC file. */
record MetadataBlock(int type, Bytes body) {
  static final int STREAMINFO = 0;
  static final int PADDING = 1;
  static final int APPLICATION = 2;
  static final int SEEKTABLE = 3;
  static final int VORBIS_COMMENT = 4;
  static final int CUESHEET = 5;
  static final int PICTURE = 6;
  static final int HEADER = 4;
  static final int LARGEST = (1 << 24) - 1;

  private static final int FORBIDDEN = 127;
  private static final int MOST_BLOCKS = 10_000;

  /** The blocks after the signature. */
  static List<MetadataBlock> readAll(ByteSource source) throws IOException {
    List<MetadataBlock> blocks = new ArrayList<>();
    long at = Flac.SIGNATURE.length();
    int header = 0;
    while (header >= 0) {
      header =
          source.available(at, HEADER) < HEADER
              ? FORBIDDEN << 24
              : source.fields(at, HEADER, BIG_ENDIAN).getInt();
      int type = (header >> 24) & 127;
      int size = header & LARGEST;
      if (type == FORBIDDEN || source.available(at + HEADER, size) < size) {
        throw new MalformedAudioException(
            "its metadata is cut off or damaged; restore it from a copy");
      }
      if (blocks.size() == MOST_BLOCKS) {
        throw new UnsupportedAudioException(
            "it has over " + MOST_BLOCKS + " metadata blocks; remove some");
      }
      blocks.add(new MetadataBlock(type, source.slice(at + HEADER, size)));
      at += HEADER + size;
    }
    return blocks;
  }

  MetadataBlock with(Bytes other) {
    return new MetadataBlock(type, other);
  }

  static @Nullable MetadataBlock find(List<MetadataBlock> blocks, int type) {
    return blocks.stream().filter(block -> block.type == type).findFirst().orElse(null);
  }

  /** The signature and the blocks, as a file holds them. */
  static Bytes frame(List<MetadataBlock> blocks) {
    List<Bytes> parts = new ArrayList<>(List.of(Bytes.of(Flac.SIGNATURE)));
    for (int i = 0; i < blocks.size(); i++) {
      MetadataBlock block = blocks.get(i);
      long last = i == blocks.size() - 1 ? 128 : 0;
      parts.add(Bytes.ofInt((last | block.type) << 24 | block.body.size(), BIG_ENDIAN));
      parts.add(block.body);
    }
    return Bytes.join(parts);
  }
}
