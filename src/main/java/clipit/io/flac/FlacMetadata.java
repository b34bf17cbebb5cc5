package clipit.io.flac;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkScanner;
import clipit.io.chunk.IffFraming;
import clipit.io.chunk.StaleChunks;
import clipit.io.container.WriteRequest;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.meta.MovedTags;
import clipit.io.meta.Picture;
import clipit.io.meta.PictureBlock;
import clipit.io.meta.PositionTags;
import clipit.io.meta.Tag;
import clipit.io.meta.Timebase;
import clipit.io.meta.VorbisComments;
import clipit.io.sample.AudioFormat;
import clipit.io.wav.RiffMetadata;
import clipit.key.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a FLAC file to and from {@link Metadata}. The reference encoder can keep the chunks
 * of a WAV file in application blocks, a chunk to each, and those are understood too.
 */
final class FlacMetadata {
  private static final String RIFF = "riff";

  private FlacMetadata() {}

  static void read(List<MetadataBlock> blocks, int sampleRate, long frames, Metadata into)
      throws IOException {
    for (MetadataBlock block : blocks) {
      Bytes body = block.body();
      switch (block.type()) {
        case MetadataBlock.STREAMINFO, MetadataBlock.PADDING, MetadataBlock.SEEKTABLE -> {}
        case MetadataBlock.VORBIS_COMMENT ->
            PositionTags.read(new VorbisComments(body).tags(into), sampleRate, frames, into);
        case MetadataBlock.PICTURE -> PictureBlock.read(body, into);
        case MetadataBlock.CUESHEET -> CueSheetBlock.read(body, into);
        case MetadataBlock.APPLICATION -> {
          if (!body.text(0, 4).equals(RIFF)) {
            into.addOther("application block " + Spelling.quote(body.text(0, 4)));
          }
        }
        default -> into.addOther("block of type " + block.type());
      }
    }
    RiffMetadata.read(wavChunks(blocks), into);
  }

  static VorbisComments comments(List<MetadataBlock> blocks) throws IOException {
    MetadataBlock block = MetadataBlock.find(blocks, MetadataBlock.VORBIS_COMMENT);
    return new VorbisComments(block == null ? Bytes.EMPTY : block.body());
  }

  static List<Chunk> wavChunks(List<MetadataBlock> blocks) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    for (MetadataBlock block : blocks) {
      Chunk chunk = wavChunk(block);
      if (chunk != null) {
        chunks.add(chunk);
      }
    }
    return chunks;
  }

  /** Null also for the headers of the file and of its audio, whose bodies are not there. */
  private static @Nullable Chunk wavChunk(MetadataBlock block) throws IOException {
    if (block.type() != MetadataBlock.APPLICATION || !block.body().text(0, 4).equals(RIFF)) {
      return null;
    }
    Chunk chunk = new ChunkScanner(block.body(), IffFraming.RIFF).at(RIFF.length());
    List<String> headers = List.of("data", "RIFF", "RF64", "BW64");
    boolean whole = chunk != null && chunk.offset() + chunk.size() <= block.body().size();
    return chunk != null && whole && !headers.contains(chunk.id()) ? chunk : null;
  }

  /**
   * Returns the blocks as they go from one FLAC file to another. If they hold the chunks of a WAV
   * file, no position may move.
   */
  static List<MetadataBlock> carried(List<MetadataBlock> old, WriteRequest request)
      throws IOException {
    Timebase timebase = request.timebase();
    Set<String> replaced = new HashSet<>();
    List<Tag> added = new ArrayList<>();
    if (request.changesSpeakers()) {
      replaced.add(VorbisComments.CHANNEL_MASK);
      added.addAll(VorbisComments.describe(request.format().speakers()));
    }
    List<Tag> tags = timebase.moves() ? comments(old).tags(new Metadata()) : List.of();
    MovedTags mover = new MovedTags(tags, timebase);
    for (Tag tag : tags) {
      Tag now = mover.move(tag);
      if (now == null) {
        replaced.add(tag.name());
        request.drop("tag " + tag.name());
      } else if (!now.equals(tag)) {
        replaced.add(tag.name());
        added.add(now);
      }
    }
    added.addAll(mover.added());

    List<MetadataBlock> blocks = new ArrayList<>();
    for (MetadataBlock block : old) {
      blocks.add(
          switch (block.type()) {
            case MetadataBlock.VORBIS_COMMENT ->
                block.with(
                    new VorbisComments(block.body())
                        .edited(name -> Tag.isStale(name) || replaced.contains(name), added));
            case MetadataBlock.CUESHEET ->
                timebase.moves() ? CueSheetBlock.moved(block, request) : block;
            default -> withoutStale(block);
          });
    }
    blocks.removeIf(Objects::isNull);
    if (!added.isEmpty() && MetadataBlock.find(old, MetadataBlock.VORBIS_COMMENT) == null) {
      blocks.add(commentsOf(added));
    }
    return blocks;
  }

  private static MetadataBlock withoutStale(MetadataBlock block) throws IOException {
    Chunk chunk = wavChunk(block);
    if (chunk == null) {
      return block;
    }
    // The WAV file's size is kept in another block, so the chunk must keep its own.
    List<Chunk> fresh = StaleChunks.without(List.of(chunk));
    Bytes body = block.body();
    if (fresh.isEmpty()) {
      Bytes renamed = body.patched(RIFF.length(), Bytes.of("JUNK"));
      return block.with(renamed.patched(chunk.offset(), Bytes.zeros(chunk.size())));
    }
    Bytes kept = fresh.get(0).body();
    int missing = (int) (chunk.size() - kept.size());
    Bytes filler = chunk.is("iXML") ? Bytes.of(" ".repeat(missing)) : Bytes.zeros(missing);
    return block.with(body.patched(chunk.offset(), Bytes.join(kept, filler)));
  }

  static List<MetadataBlock> write(Metadata from, AudioFormat format) {
    List<Tag> tags = from.takeTags(tag -> VorbisComments.isValidName(tag.name()));
    tags.addAll(PositionTags.write(from, format.sampleRate()));
    tags.addAll(VorbisComments.describe(format.speakers()));
    List<MetadataBlock> blocks = new ArrayList<>(List.of(commentsOf(tags)));
    for (Picture picture :
        from.takePictures(picture -> PictureBlock.write(picture).size() <= MetadataBlock.LARGEST)) {
      blocks.add(new MetadataBlock(MetadataBlock.PICTURE, PictureBlock.write(picture)));
    }
    return blocks;
  }

  private static MetadataBlock commentsOf(List<Tag> tags) {
    return new MetadataBlock(MetadataBlock.VORBIS_COMMENT, VorbisComments.write(tags, List.of()));
  }
}
