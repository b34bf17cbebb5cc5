package clipit.io.w64;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkScanner;
import clipit.io.chunk.IffFraming;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.meta.TagNames;
import clipit.io.wav.RiffMetadata;
import java.io.IOException;
import java.util.List;

/** W64's tags: a count, then entries with the ids of WAV's INFO list and text in UTF-16. */
final class SummaryList {
  private SummaryList() {}

  static void read(Chunk chunk, Metadata into) throws IOException {
    Bytes list = chunk.body().slice(0, Metadata.LONGEST_TEXT);
    for (Chunk entry : ChunkScanner.entries(list, 4, Integer.MAX_VALUE)) {
      String value = new String(entry.body().bytes(0, Metadata.LONGEST_TEXT), UTF_16LE);
      into.add(TagNames.RIFF_INFO.tag(entry.id(), value.replace("\0", "")));
    }
    if (list.size() < chunk.size()) {
      into.addOther("tags beyond the first MiB");
    }
  }

  static List<Chunk> write(Metadata from) {
    List<Chunk> entries = RiffMetadata.infoEntries(RiffMetadata.takeInfoTags(from), UTF_16LE);
    Bytes count = Bytes.ofInt(entries.size(), LITTLE_ENDIAN);
    return entries.isEmpty()
        ? List.of()
        : List.of(Chunk.of(GuidFraming.SUMMARY_LIST, count, IffFraming.RIFF.frame(entries)));
  }
}
