package clipit.render.path;

import clipit.block.Ticks;
import clipit.dsp.Levels;
import clipit.key.Setting;
import clipit.key.Spelling;
import clipit.raw.ClippedPassages;
import clipit.raw.Cut;
import clipit.raw.Fades;
import clipit.raw.Leveller;
import clipit.raw.Words;
import clipit.render.play.Step;
import clipit.render.settings.Delivery;
import clipit.stage.GainCurve;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is done to a raw recording, in order. Each entry has its settings, finds its steps, and
 * names its figures. Messages, reports and margins follow from this table.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are made by List.of.
public enum Preparation {
  DECLIP(
      "declipping",
      "its samples as they were recorded",
      5,
      List.of("declipped_share", "declipped_peak_dbfs", "declipped_peak_s", "declip_gain_db"),
      Delivery.DECLIP) {
    @Override
    Prepared find(Survey survey) throws IOException {
      ClippedPassages passages = survey.restoredPassages();
      if (passages == null || passages.share() == 0) {
        String text = "nothing to declip";
        return done(List.of(), text, text, null, 0.0, Double.NaN, Double.NaN, 0.0);
      }
      double peakDb = Levels.toDecibels(passages.peak());
      double gainDb = Math.min(0, survey.path().roomForPeaksDb() - peakDb);
      String lowered = gainDb < 0 ? ", all lowered by " + Spelling.fixed(-gainDb, 1) + " dB" : "";
      String brief =
          "%s declipped to %s dBFS%s"
              .formatted(Spelling.percent(passages.share()), Spelling.signed(peakDb, 1), lowered);
      double seconds = passages.peakSeconds();
      String text = brief + "; the highest peak is at " + Spelling.clock(seconds) + " of the input";
      List<Step> steps =
          List.of(new Steps.Declip(passages), new Steps.Amplify(Levels.toFactor(gainDb)));
      return done(steps, brief, text, null, passages.share(), peakDb, seconds, gainDb);
    }
  },
  CONVERSION("conversion", "", 0, List.of()) {
    @Override
    boolean isAsked(Delivery delivery) {
      return true;
    }

    @Override
    List<Step> draft(SignalPath path) {
      return List.of(path.channels());
    }

    @Override
    Prepared find(Survey survey) throws IOException {
      RateConversion conversion = survey.conversion();
      Convert channels = survey.path().channels();
      return new Prepared(List.of(conversion == null ? channels : channels.with(conversion)), null);
    }
  },

  HIGH_PASS("high-pass", "", 4, List.of(), Delivery.HIGHPASS) {
    @Override
    List<Step> draft(SignalPath path) {
      return List.of(new Steps.RemoveRumble(path.delivery().get(Delivery.HIGHPASS).number()));
    }

    @Override
    Prepared find(Survey survey) throws IOException {
      Step filter = survey.padded(this, draft(survey.path()).get(0));
      return done(List.of(filter), "", "at " + survey.delivery().get(Delivery.HIGHPASS), null);
    }
  },

  TRIM(
      "trim",
      "its ends",
      4,
      List.of("head_cut_s", "tail_cut_s"),
      Delivery.TRIM,
      Delivery.HEAD,
      Delivery.TAIL) {
    @Override
    Prepared find(Survey survey) throws IOException {
      Cut cut = survey.cut();
      if (cut == null) {
        return Prepared.NOTHING;
      }
      double rate = survey.rate();
      double head = (double) cut.kept().start() / rate;
      double tail = (double) (cut.frames() - cut.kept().end()) / rate;
      String text = change(head) + " at the start, " + change(tail) + " at the end";
      return done(List.of(new Steps.Trim(cut)), "trimmed", text, null, head, tail);
    }

    private String change(double cut) {
      return Spelling.fixed(Math.abs(cut), 3) + (cut < 0 ? " s added" : " s cut");
    }
  },

  LEVEL("leveller", "", 4, List.of("levelling_min_db", "levelling_max_db"), Delivery.LEVEL_SPEECH) {
    @Override
    Prepared find(Survey survey) throws IOException {
      Words words = survey.words();
      Leveller leveller = survey.leveller(words);
      GainCurve gain = leveller.gain(survey.seams());
      Cut cut = survey.path().cut();
      long first = cut == null ? 0 : cut.kept().start();
      Ticks ticks = new Ticks(survey.rate());
      float[] points =
          gain.pointsDb(ticks.of(first), cut == null ? gain.ticks() : ticks.of(cut.kept().end()));
      DoubleSummaryStatistics range =
          IntStream.range(0, points.length).mapToDouble(i -> points[i]).summaryStatistics();
      String span =
          Spelling.signed(range.getMin(), 1) + " to " + Spelling.signed(range.getMax(), 1);
      double speech = words.all.stream().mapToDouble(Words.Word::seconds).sum();
      String text = "from " + span + " dB; " + Spelling.fixed(speech, 1) + " s taken for speech";
      text += describe(leveller.otherSounds(), ticks.of(first));
      List<Step> steps = List.of(new Steps.Level(gain, first, words.all));
      String brief = speech == 0 ? "no speech to level" : "levelled";
      return done(steps, brief, text, points, range.getMin(), range.getMax());
    }

    private String describe(List<Words.Word> others, int firstTick) {
      StringJoiner times = new StringJoiner(", ", ", and for music or other sound ", "");
      for (Words.Word one : others.subList(0, Math.min(20, others.size()))) {
        times.add(clock(one.start() - firstTick) + " to " + clock(one.end() - firstTick));
      }
      return others.isEmpty() ? "" : times + (others.size() > 20 ? " and more" : "");
    }

    private String clock(int tick) {
      return Spelling.clock((double) Math.max(0, tick) / Ticks.PER_SECOND);
    }
  },

  /** These are found with the others, but come after the chain and the gain. */
  FADES("fades", "", 4, List.of(), Delivery.FADE_IN, Delivery.FADE_OUT) {
    @Override
    Prepared find(Survey survey) throws IOException {
      Delivery delivery = survey.delivery();
      int rate = survey.rate();
      double in = rate * Objects.requireNonNullElse(delivery.number(Delivery.FADE_IN), 0.0);
      double out = rate * Objects.requireNonNullElse(delivery.number(Delivery.FADE_OUT), 0.0);
      return in + out == 0
          ? Prepared.NOTHING
          : new Prepared(
              List.of(new Steps.Fade(Fades.fitting(in, out, survey.wholeLength()))), null);
    }
  };

  static final List<Preparation> BEFORE_CHAIN = FADES.earlier();

  private final String title;
  private final String loss;
  private final int release;
  private final List<String> fields;
  private final List<Setting<?>> settings;

  /**
   * @param loss what an input loses for good if it is replaced; empty for nothing
   * @param release the minor version that brought its fields
   * @param fields the names of its figures in reports
   * @param settings any of which asks for it
   */
  Preparation(String title, String loss, int release, List<String> fields, Setting<?>... settings) {
    this.title = title;
    this.loss = loss;
    this.release = release;
    this.fields = fields;
    this.settings = List.of(settings);
  }

  /** Makes whatever passes it needs. The survey's path has all earlier preparations by now. */
  abstract Prepared find(Survey survey) throws IOException;

  /** Returns its filters as the settings give them, since their margins are needed to find it. */
  List<Step> draft(SignalPath path) {
    return List.of();
  }

  boolean isAsked(Delivery delivery) {
    return settings.stream().anyMatch(delivery::has);
  }

  Prepared done(
      List<Step> steps, String brief, String text, float @Nullable [] gainsDb, Double... values) {
    return new Prepared(steps, new Prepared.Figures(this, brief, text, List.of(values), gainsDb));
  }

  List<Preparation> earlier() {
    List<Preparation> all = List.of(values());
    return all.subList(0, all.indexOf(this));
  }

  /** Returns what an input would lose for good to the preparations that are asked for. */
  public static List<String> losses(Delivery delivery) {
    return Stream.of(values())
        .filter(one -> !one.loss.isEmpty() && one.isAsked(delivery))
        .map(one -> one.loss)
        .toList();
  }

  public String title() {
    return title;
  }

  public int release() {
    return release;
  }

  public List<String> fields() {
    return fields;
  }
}
