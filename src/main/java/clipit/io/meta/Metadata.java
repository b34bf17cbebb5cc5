package clipit.io.meta;

import clipit.io.file.Bytes;
import clipit.io.file.TextDecoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds besides its audio. A reader adds to it, a writer takes out what it has a place
 * for, and whatever then remains has been left behind.
 */
public final class Metadata {
  /** The longest value that is read as a tag. */
  public static final int LONGEST_TEXT = 1 << 20;

  /** The most markers or loops that cross to another container. */
  public static final int MOST_MARKERS = 10_000;

  /** The longest name of a tag, in characters. */
  public static final int LONGEST_NAME = 256;

  private static final int MOST_TEXT = 4 << 20;
  private static final int COST_OF_A_TAG = 100;
  private static final int MOST_NAMES = 1000;
  private static final double MIDDLE_C = 60;

  /** The tags that a loop was read from, if it was. */
  List<Tag> loopTags = List.of();

  private final Set<Tag> tags = new LinkedHashSet<>();
  private final Map<String, StringBuilder> joinedValues = new HashMap<>();
  private final List<Picture> pictures = new ArrayList<>();
  private final List<Marker> markers = new ArrayList<>();
  private final List<Loop> loops = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final Set<String> others = new LinkedHashSet<>();

  private double rootNote = MIDDLE_C;
  private Instrument instrument = Instrument.ANY;
  private boolean doubtfulText;
  private @Nullable Timebase moved;
  private boolean startsAtMidnight;
  private long text;
  private int additions;

  /** Containers that can hand each other parts as they are. */
  public enum Family {
    RIFF,
    CORE_AUDIO,
    ID3,
    MP4,
    /** The APE and ID3v1 tags at the end of an MP3. */
    MP3_END
  }

  /** A part that only its own family understands, with the names of what goes if it does. */
  public record Part(Family family, String id, Bytes body, List<String> names) {}

  /** Leaves out a tag that is empty or stale, and one that is there already. */
  public void add(Tag tag) {
    if (tag.value().isEmpty() || Tag.isStale(tag.name()) || tags.contains(tag)) {
      return;
    }
    text += COST_OF_A_TAG + tag.name().length() + tag.value().length();
    if (text > MOST_TEXT) {
      addOther("tags beyond the first 4 MiB");
    } else {
      additions++;
      tags.add(tag);
      StringBuilder joined = joinedValues.computeIfAbsent(tag.name(), name -> new StringBuilder());
      joined.append(joined.isEmpty() ? "" : Tag.SEPARATOR).append(tag.value());
    }
  }

  /** Adds a track or disc number, which may have its total after a slash. */
  public void addNumbered(Tag tag) {
    int slash = tag.value().indexOf('/');
    String total = TagNames.totalOf(tag.name());
    if (total == null || slash < 0) {
      add(tag);
    } else {
      add(new Tag(tag.name(), tag.value().substring(0, slash)));
      add(new Tag(total, tag.value().substring(slash + 1)));
    }
  }

  /** Leaves out a tag that only joins the values which are there already. */
  public void addUnlessJoined(Tag tag) {
    StringBuilder joined = joinedValues.get(tag.name());
    if (joined == null || !tag.value().contentEquals(joined)) {
      add(tag);
    }
  }

  /** Whether a tag of that name has been added, even if it has been taken since. */
  public boolean hasTag(String name) {
    return joinedValues.containsKey(name);
  }

  /** Decodes text that states no encoding, and notes if the guess looks wrong. */
  public String text(byte[] bytes) {
    doubtfulText |= TextDecoding.isOfAnotherCodePage(bytes);
    return TextDecoding.decodeUnmarked(bytes);
  }

  /** Decodes such text up to its first NUL. */
  public String field(Bytes stored) throws IOException {
    byte[] bytes = stored.bytes(0, LONGEST_TEXT);
    return text(Arrays.copyOf(bytes, Id3Frame.endOfString(bytes, 0, 0)));
  }

  public boolean hasDoubtfulText() {
    return doubtfulText;
  }

  public void add(Picture picture) {
    if (picture.data().size() == 0) {
      addOther("a damaged picture");
    } else {
      addBounded(pictures, picture, "pictures");
    }
  }

  public void add(Marker marker) {
    addBounded(markers, marker, "markers");
  }

  public void add(Loop loop) {
    addBounded(loops, loop, "loops");
  }

  public void add(Part part) {
    addBounded(parts, part, "chunks");
  }

  private <T> void addBounded(List<T> list, T item, String name) {
    if (list.size() < MOST_MARKERS) {
      additions++;
      list.add(item);
    } else {
      addOther(name + " beyond the first " + MOST_MARKERS);
    }
  }

  /** Names something that no other container can take. */
  public void addOther(String name) {
    if (others.size() < MOST_NAMES && others.add(name)) {
      additions++;
    }
  }

  /** The MIDI note that the audio plays at its own speed, with any fraction. */
  public void setRootNote(double note) {
    rootNote = note >= 0 && note < 128 ? note : MIDDLE_C;
  }

  public boolean hasRootNote() {
    return rootNote != MIDDLE_C;
  }

  public double takeRootNote() {
    double note = rootNote;
    rootNote = MIDDLE_C;
    return note;
  }

  public void setInstrument(Instrument ranges) {
    instrument = ranges.saysAnything() ? ranges : Instrument.ANY;
  }

  public boolean hasInstrument() {
    return instrument.saysAnything();
  }

  public Instrument takeInstrument() {
    Instrument taken = instrument;
    instrument = Instrument.ANY;
    return taken;
  }

  /**
   * Takes the markers, in the order of time. A chapter of which a cut has left nothing is named.
   */
  public List<Marker> takeChapters() {
    List<Marker> chapters = takeMarkers(marker -> true);
    chapters.sort(Comparator.comparingLong(Marker::position));
    long end = moved == null ? -1 : moved.frames();
    for (int i = chapters.size() - 1; end >= 0 && i >= 0; i--) {
      if (chapters.get(i).position()
          == (i + 1 < chapters.size() ? chapters.get(i + 1).position() : end)) {
        chapters.remove(i);
        addOther(Id3Moves.EMPTY_CHAPTERS);
      }
    }
    return chapters;
  }

  /** Notes a time reference of 0, which is no tag until a cut has moved it. */
  public void setStartsAtMidnight() {
    startsAtMidnight = true;
  }

  /** Moves every position, apart from those in chunks, which their own family moves. */
  public void move(Timebase timebase) throws IOException {
    loops.replaceAll(timebase::move);
    markers.replaceAll(timebase::move);
    moved = timebase;
    if (startsAtMidnight && timebase.cut() > 0) {
      tags.add(new Tag(Tag.TIME_REFERENCE, "0"));
    }
    loopTags = movedTags(loopTags, timebase);
    tags.addAll(movedTags(takeTags(tag -> true), timebase));
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (part.family == Family.ID3) {
        Bytes body = Id3Moves.of(part.body, timebase, this::addOther);
        parts.set(i, new Part(part.family, part.id, body, part.names));
      }
    }
  }

  private List<Tag> movedTags(List<Tag> old, Timebase timebase) {
    MovedTags mover = new MovedTags(old, timebase);
    List<Tag> now = new ArrayList<>();
    for (Tag tag : old) {
      Tag one = mover.move(tag);
      if (one == null) {
        addOther("tag " + tag.name());
      } else {
        now.add(one);
      }
    }
    now.addAll(mover.added());
    return now;
  }

  /** Whether a tag of this name was dropped, as a cut has made its times wrong. */
  public boolean isOutdated(String name) {
    return moved != null
        && moved.isCut()
        && (Tag.hasFixedTimes(name) || others.contains("tag " + name.toUpperCase(Locale.ROOT)));
  }

  /** Whether the bytes are XMP whose times have become wrong. If so, it is named as left behind. */
  public boolean dropsXmp(Bytes bytes) throws IOException {
    boolean outdated = moved != null && TimedXml.isOutdated(bytes, moved);
    if (outdated) {
      addOther("XMP");
    }
    return outdated;
  }

  /** The tags that have not been taken. */
  public List<Tag> tags() {
    return List.copyOf(tags);
  }

  /** The loops that have not been taken. */
  public List<Loop> loops() {
    return List.copyOf(loops);
  }

  public List<Tag> takeTags(Predicate<Tag> fits) {
    return take(tags, fits);
  }

  public List<Picture> takePictures(Predicate<Picture> fits) {
    return take(pictures, fits);
  }

  public List<Marker> takeMarkers(Predicate<Marker> fits) {
    return take(markers, fits);
  }

  /** The first so many that fit. */
  public List<Loop> takeLoops(int most, Predicate<Loop> fits) {
    int[] room = {most};
    return take(loops, loop -> fits.test(loop) && room[0]-- > 0);
  }

  public List<Part> takeParts(Family family) {
    return take(parts, part -> part.family() == family);
  }

  /** Takes the tags and pictures that a part holds, which is copied as it is. */
  public void takeHeld(Metadata held) {
    takeTags(held.tags::contains);
    Set<Long> sizes = new HashSet<>();
    held.pictures.forEach(picture -> sizes.add(picture.data().size()));
    takePictures(picture -> sizes.contains(picture.data().size()));
  }

  private static <T> List<T> take(Collection<T> items, Predicate<T> fits) {
    List<T> taken = new ArrayList<>();
    for (Iterator<T> rest = items.iterator(); rest.hasNext(); ) {
      T item = rest.next();
      if (fits.test(item)) {
        taken.add(item);
        rest.remove();
      }
    }
    return taken;
  }

  /** Tells whether one reading of a file saw more than another. */
  public int additions() {
    return additions;
  }

  /** The names of all that has not been taken, in a new set. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    addName(names, !loops.isEmpty(), "loops");
    addName(names, !markers.isEmpty(), "markers");
    addName(names, hasRootNote(), "root note");
    addName(names, hasInstrument(), "key range, velocity range and gain");
    addName(names, !pictures.isEmpty(), "cover art");
    parts.forEach(part -> names.addAll(part.names()));
    names.addAll(others);
    tags.forEach(tag -> names.add("tag " + tag.name()));
    return names;
  }

  private static void addName(Set<String> names, boolean present, String name) {
    if (present) {
      names.add(name);
    }
  }

  /** The chapters of an ID3 tag are not lost with it, if the file has them as markers too. */
  public void matchChapters(int sampleRate) throws IOException {
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (part.family == Family.ID3 && part.names.contains("ID3 frame CHAP")) {
        Metadata tag = new Metadata();
        Id3Metadata.read(part.body, sampleRate, tag);
        if (tag.markers.stream().allMatch(chapter -> hasMarker(chapter, sampleRate / 1000))) {
          parts.set(i, tag.parts.get(0));
        }
      }
    }
  }

  private boolean hasMarker(Marker like, int within) {
    return markers.stream()
        .filter(own -> own.label().equals(like.label()))
        .anyMatch(own -> Math.abs(own.position() - like.position()) <= within);
  }
}
