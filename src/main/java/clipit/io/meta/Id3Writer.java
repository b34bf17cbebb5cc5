package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Makes an ID3v2 tag from {@link Metadata}, adding to the input's own tag if it had one. */
public final class Id3Writer {
  private static final long LARGEST_TAG = 1 << 27;
  private static final int NEWEST = 4;

  private final int version;
  private final List<Bytes> frames = new ArrayList<>();

  private Id3Writer(int version) {
    this.version = version;
  }

  /**
   * Takes the tags and pictures, and returns a tag that holds them. It is empty if they are only
   * tags for which the container has found another place.
   */
  public static Bytes write(Metadata from, List<Tag> placed) throws IOException {
    List<Metadata.Part> parts = from.takeParts(Metadata.Family.ID3);
    Id3Tag old = parts.isEmpty() ? null : Id3Tag.parse(parts.get(0).body());
    for (Metadata.Part part : parts.subList(old == null ? 0 : 1, parts.size())) {
      part.names().forEach(from::addOther);
    }
    Metadata held = new Metadata();
    if (old != null) {
      Id3Metadata.read(parts.get(0).body(), held);
    }
    Set<Tag> heldTags = new HashSet<>(held.tags());
    from.takeTags(heldTags::contains);
    Set<Long> heldSizes = new HashSet<>();
    held.takePictures(picture -> true).forEach(picture -> heldSizes.add(picture.data().size()));
    from.takePictures(picture -> heldSizes.contains(picture.data().size()));
    if (old != null && (old.version() == 2 || !old.isUnderstood())) {
      return old.edited(List.of());
    }

    Id3Writer writer = new Id3Writer(old == null ? NEWEST : old.version());
    List<Tag> tags = from.takeTags(tag -> !held.hasTag(tag.name()));
    long[] room = {LARGEST_TAG};
    List<Picture> pictures = from.takePictures(picture -> (room[0] -= picture.data().size()) > 0);
    if (old == null
        && (!tags.isEmpty() || !pictures.isEmpty() || Tag.joined(placed).size() < placed.size())) {
      // Most players read either this tag or the container's own, so it repeats those.
      tags.addAll(0, placed);
    }
    Tag.joined(Tag.withTotalsJoined(tags), "\0").forEach(writer::add);
    for (Picture picture : pictures) {
      writer.add(
          "APIC",
          writer.encoding(),
          Bytes.of(picture.mimeType() + "\0" + (char) (picture.type() & 0xFF)),
          writer.text(picture.description() + "\0"),
          picture.data());
    }
    return old != null
        ? old.edited(writer.frames)
        : writer.frames.isEmpty() ? Bytes.EMPTY : Id3Tag.assemble(NEWEST, 0, writer.frames);
  }

  private void add(Tag tag) {
    String own = Objects.requireNonNullElse(TagNames.ID3.own(tag.name()), "");
    boolean ascii = tag.value().matches("[ -~]+");
    if (own.length() != 4 || (!ascii && (own.startsWith("W") || own.equals("UFID")))) {
      add(
          "TXXX",
          encoding(),
          text((own.length() > 4 ? own : tag.name()) + "\0"),
          text(tag.value()));
      return;
    }
    switch (own) {
      case "UFID" -> add(own, Bytes.of(Id3Metadata.MUSICBRAINZ + tag.value()));
      case "WCOP", "WOAR" -> add(own, Bytes.of(tag.value()));
      case "COMM", "USLT" -> add(own, encoding(), Bytes.of("XXX"), text("\0"), text(tag.value()));
      default ->
          add(version < NEWEST && own.equals("TDRC") ? "TYER" : own, encoding(), text(tag.value()));
    }
  }

  private Bytes encoding() {
    return Bytes.of(version == NEWEST ? "\3" : "\1");
  }

  private Bytes text(String text) {
    return Bytes.of(text.getBytes(version == NEWEST ? UTF_8 : UTF_16));
  }

  private void add(String id, Bytes... parts) {
    frames.add(frame(id, parts));
  }

  private Bytes frame(String id, Bytes... parts) {
    Bytes body = Bytes.join(parts);
    long size = version == NEWEST ? Id3Tag.toSyncSafe(body.size()) : body.size();
    return Bytes.join(Bytes.of(id), Bytes.ofInt(size, BIG_ENDIAN), Bytes.zeros(2), body);
  }
}
