package clipit.io.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkScanner;
import clipit.io.chunk.IffFraming;
import clipit.io.chunk.MovedChunks;
import clipit.io.chunk.StaleChunks;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Id3Metadata;
import clipit.io.meta.Id3Writer;
import clipit.io.meta.Metadata;
import clipit.io.meta.Tag;
import clipit.io.meta.TagNames;
import clipit.io.meta.Timebase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The chunks of WAV, which W64 and FLAC can hold too, to and from {@link Metadata}. */
public final class RiffMetadata {
  private static final int MOST_ENTRIES = 30_000;

  private RiffMetadata() {}

  public static void read(List<Chunk> chunks, Metadata into) throws IOException {
    List<Chunk> info = new ArrayList<>();
    List<Chunk> labels = new ArrayList<>();
    List<Chunk> fresh = StaleChunks.without(chunks);
    for (Chunk chunk : fresh) {
      switch (chunk.is("LIST") ? chunk.body().text(0, 4) : chunk.id()) {
        case "fmt ", "fact", "ds64", "cue " -> {}
        case "INFO" -> info.addAll(ChunkScanner.entries(chunk.body(), 4, MOST_ENTRIES));
        case "bext" -> BroadcastChunk.read(chunk, into);
        case "inst" -> SamplerChunk.readInstrument(chunk, Chunk.find(fresh, "smpl") == null, into);
        case "adtl" -> labels.addAll(ChunkScanner.entries(chunk.body(), 4, MOST_ENTRIES));
        case "smpl" -> SamplerChunk.read(chunk, into);
        case "id3 ", "ID3 " -> Id3Metadata.read(chunk.body(), into);
        default -> {
          if (!chunk.isFiller()) {
            List<String> lost = List.of(chunk.label());
            into.add(new Metadata.Part(Metadata.Family.RIFF, chunk.id(), chunk.body(), lost));
          }
        }
      }
    }
    readInfo(info, into);
    CueChunk.read(Chunk.bodyOf(fresh, "cue "), labels, into);
  }

  private static void readInfo(List<Chunk> entries, Metadata into) throws IOException {
    for (Chunk entry : entries) {
      if (entry.size() > Metadata.LONGEST_TEXT) {
        into.addOther("tag " + entry.id());
      } else {
        into.addUnlessJoined(TagNames.RIFF_INFO.tag(entry.id(), into.field(entry.body())));
      }
    }
  }

  /** Takes the tags that an INFO list has a name for. */
  public static List<Tag> takeInfoTags(Metadata from) {
    return from.takeTags(tag -> TagNames.RIFF_INFO.own(tag.name()) != null);
  }

  /** Returns an entry of such a list for each name among those tags. */
  public static List<Chunk> infoEntries(List<Tag> tags, Charset charset) {
    List<Chunk> entries = new ArrayList<>();
    for (Tag tag : Tag.joined(tags)) {
      String id = Objects.requireNonNull(TagNames.RIFF_INFO.own(tag.name()));
      entries.add(Chunk.of(id, Bytes.of((tag.value() + "\0").getBytes(charset))));
    }
    return entries;
  }

  /** Takes markers, loops, and the chunks that came from another file of this family. */
  public static List<Chunk> besidesTags(WriteRequest request) throws IOException {
    Metadata from = request.metadata();
    List<Chunk> chunks = new ArrayList<>();
    for (Metadata.Part part : from.takeParts(Metadata.Family.RIFF)) {
      chunks.add(Chunk.of(part.id(), part.body()));
    }
    chunks = MovedChunks.of(chunks, layouts(chunks), request);
    BroadcastChunk.write(from, chunks);
    chunks.addAll(CueChunk.write(from));
    chunks.addAll(SamplerChunk.write(from, request.format().sampleRate()));
    return chunks;
  }

  static List<Chunk> forWav(WriteRequest request) throws IOException {
    Metadata from = request.metadata();
    List<Chunk> chunks = besidesTags(request);
    List<Tag> tags = takeInfoTags(from);
    if (!tags.isEmpty()) {
      chunks.add(list("INFO", infoEntries(tags, UTF_8)));
    }
    Bytes id3 = Id3Writer.write(from, tags);
    if (id3.size() > 0) {
      chunks.add(Chunk.of("id3 ", id3));
    }
    return chunks;
  }

  static Chunk list(String type, List<Chunk> entries) {
    return Chunk.of("LIST", Bytes.of(type), IffFraming.RIFF.frame(entries));
  }

  /** Returns the layouts for a file with these chunks, as its regions start at its cue points. */
  public static MovedChunks.Layouts layouts(List<Chunk> all) {
    return (chunk, timebase) -> move(chunk, CueChunk.points(Chunk.bodyOf(all, "cue ")), timebase);
  }

  /** Pro Tools keeps its regions in regn, in a layout of its own. */
  private static @Nullable Bytes move(Chunk chunk, Map<Integer, Long> points, Timebase timebase)
      throws IOException {
    if (chunk.is("regn")
        || (chunk.is("acid") && timebase.isCut() && SamplerChunk.countsBeats(chunk))) {
      return null;
    }
    BiConsumer<ByteBuffer, Timebase> layout =
        switch (chunk.id()) {
          case "smpl" -> SamplerChunk::move;
          case "cue " -> CueChunk::movePoints;
          case "plst" -> (fields, to) -> CueChunk.movePlaylist(fields, points, to);
          case "LIST" -> (fields, to) -> CueChunk.moveRegions(fields, points, to);
          case "fact" -> (fields, to) -> MovedChunks.change(fields, 0, to::outputLength);
          case "bext" -> BroadcastChunk::move;
          case "cart" -> BroadcastChunk::moveCart;
          default -> null;
        };
    return layout != null
        ? MovedChunks.edited(chunk, LITTLE_ENDIAN, fields -> layout.accept(fields, timebase))
        : chunk.body();
  }
}
