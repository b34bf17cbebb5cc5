package clipit.io.chunk;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.file.Bytes;
import clipit.io.meta.Id3Tag;
import clipit.io.meta.Ixml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Takes out of a file's chunks what describes its old samples, and changes nothing else. */
public final class StaleChunks {
  /** Peaks, checksums, replay gain, and the waveform overviews of several editors. */
  private static final Set<String> STALE =
      Set.of("PEAK", "peak", "levl", "MD5 ", "hash", "rgad", "ovwf", "ovvw", "DGDA", "LGWV");

  private static final int BEXT_VERSION = 346;
  private static final int BEXT_LOUDNESS = 412;

  /** Version 2 of EBU Tech 3285 added five loudness fields, with this value for "not measured". */
  private static final String NOT_MEASURED = "\u00FF\u007F".repeat(5);

  private StaleChunks() {}

  public static List<Chunk> without(List<Chunk> chunks) throws IOException {
    List<Chunk> kept = new ArrayList<>();
    for (Chunk chunk : chunks) {
      if (!STALE.contains(chunk.id())) {
        kept.add(chunk.with(freshBody(chunk)));
      }
    }
    return kept;
  }

  private static Bytes freshBody(Chunk chunk) throws IOException {
    Bytes body = chunk.body();
    return switch (chunk.id()) {
      case "bext" ->
          body.size() >= BEXT_LOUDNESS + NOT_MEASURED.length()
                  && body.fields(BEXT_VERSION, 2, LITTLE_ENDIAN).getShort() >= 2
              ? body.patched(BEXT_LOUDNESS, Bytes.of(NOT_MEASURED))
              : body;
      case "iXML" -> Ixml.withoutStale(body);
      case "id3 " -> Id3Tag.withoutStale(body);
      case "ID3 " -> {
        Bytes fresh = Id3Tag.withoutStale(body);
        yield fresh.size() == body.size() ? body : Outline.evenTag(chunk.id(), fresh).body();
      }
      default -> body;
    };
  }
}
