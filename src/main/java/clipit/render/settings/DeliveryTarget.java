package clipit.render.settings;

import clipit.key.Spelling;
import clipit.meter.Limit;
import clipit.meter.Measure;
import clipit.meter.Measures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One word for a delivery specification: the settings that meet it, and the limits that check it.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are made by List.of.
public enum DeliveryTarget {
  STREAMING(
      "music services",
      List.of("loudness -14", "ceiling -1dBTP"),
      List.of("max-true-peak -1", "min-loudness -15", "max-loudness -13"),
      null),
  PODCAST(
      "Apple Podcasts",
      List.of("loudness -16", "dual-mono", "ceiling -1dBTP"),
      List.of("max-true-peak -1", "min-loudness -17", "max-loudness -15"),
      null),
  BROADCAST(
      "EBU R 128",
      List.of("loudness -23", "ceiling -1dBTP", "rate 48k"),
      List.of("max-true-peak -1", "min-loudness -23.5", "max-loudness -22.5", "rate 48k"),
      null),
  ACX(
      "audiobooks for ACX",
      List.of("loudness -20dBRMS", "ceiling -3dBTP", "rate 44.1k", "format mp3", "bitrate 192k"),
      List.of(
          "max-true-peak -3",
          "min-rms -23",
          "max-rms -18",
          "max-noise-floor -60",
          "max-head 5",
          "max-tail 5",
          "rate 44.1k"),
      new Book(120, 192));

  /** This is the chain of a target that is given none. */
  public static final String PRESET = "master";

  public static final String MIXED =
      "ACX asks for a book that is all mono or all stereo, and this file differs from the others";

  private final String description;
  private final List<String> settings;
  private final List<String> limits;
  private final @Nullable Book book;

  /** A book is all mono or all stereo, in chapters that are not too long nor too coarsely coded. */
  private record Book(int mostMinutes, int leastKilobits) {}

  /** Settings and limits are written as their flags are, without the dashes. */
  DeliveryTarget(
      String description, List<String> settings, List<String> limits, @Nullable Book book) {
    this.description = description;
    this.settings = settings;
    this.limits = limits;
    this.book = book;
  }

  public String description() {
    return description;
  }

  /** Returns the name and the text of each setting, with a space between them. */
  public List<String> settings() {
    return settings;
  }

  /** Returns the text of one of its settings; null if it leaves that alone. */
  public @Nullable String setting(String name) {
    for (String setting : settings) {
      if ((setting + " ").startsWith(name + " ")) {
        return setting.substring(name.length()).strip();
      }
    }
    return null;
  }

  public Map<Limit, Double> limits() {
    Map<Limit, Double> bounds = new LinkedHashMap<>();
    for (String text : limits) {
      Limit limit = Limit.named(text.substring(0, text.indexOf(' ')));
      bounds.put(limit, limit.setting().parse(text.substring(text.indexOf(' '))));
    }
    return bounds;
  }

  boolean isBook() {
    return book != null;
  }

  /** Returns in words what it checks besides the limits, to follow a list of those. */
  public String otherRules() {
    return book == null
        ? ""
        : "; all mono or all stereo, up to %s minutes, and if lossy a constant MP3 of %sk or more"
            .formatted(book.mostMinutes, book.leastKilobits);
  }

  /** Returns why its publisher would reject a file, besides the limits. */
  public List<String> refusals(Measures file) {
    List<String> refusals = new ArrayList<>();
    if (book == null) {
      return refusals;
    }
    if (file.channels() > 2) {
      refusals.add(
          "it has " + file.channels() + " channels, and " + name() + " takes only mono or stereo");
    }
    if (file.seconds() > 60 * book.mostMinutes) {
      refusals.add(
          "it is longer than the " + book.mostMinutes + " minutes that " + name() + " takes");
    }
    double kilobits = file.details() == null ? Double.NaN : file.details().mp3Kilobits();
    if (kilobits < book.leastKilobits) {
      String has =
          kilobits > 0
              ? "its bit rate is " + (int) kilobits + "k"
              : "it is no MP3 with a constant bit rate";
      refusals.add(
          has + ", and " + name() + " asks for a constant " + book.leastKilobits + "k or more");
    }
    return refusals;
  }

  /**
   * Returns words to follow a breach of the noise floor, if a lower level that it allows would mend
   * that.
   */
  public String wayOut(Limit broken, Measures file) {
    Map<Limit, Double> bounds = limits();
    if (broken.measure() != Measure.NOISE_FLOOR || !bounds.containsKey(broken)) {
      return "";
    }
    double overDb = file.get(Measure.NOISE_FLOOR) - bounds.get(broken);
    double rmsDb = Math.floor(10 * (file.get(Measure.RMS) - overDb) - 1) / 10;
    String words =
        "; at a loudness of %sdBRMS, which %s allows, it would pass"
            .formatted(Spelling.fixed(rmsDb, 1), name());
    return rmsDb > bounds.getOrDefault(Limit.named("min-rms"), 0.0) ? words : "";
  }

  /** Returns the number of channels that is out of place among files that go together, or 0. */
  public int misfitAmong(List<Integer> channels) {
    int mono = Collections.frequency(channels, 1);
    int stereo = Collections.frequency(channels, 2);
    return book == null || mono == 0 || stereo == 0 ? 0 : mono < stereo ? 1 : 2;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
