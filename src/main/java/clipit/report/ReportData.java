package clipit.report;

import clipit.batch.run.Outcome;
import clipit.gear.Capture;
import clipit.level.Gains;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.meter.Scale;
import clipit.meter.StageMeter;
import clipit.render.RenderResult;
import clipit.render.path.Preparation;
import clipit.render.path.Prepared;
import clipit.stage.MaskGauge;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the reports for programs hold, whatever their format. Within a schema, fields are only ever
 * added.
 */
public final class ReportData {
  private static final Measures NO_MEASURES = Measures.ofAlbum(List.of());
  private static final Pattern QUANTITY =
      Pattern.compile("([-+]?\\d*\\.?\\d+)(db|dB|dbfs|hz|x|khz|k|%| LUFS|)");

  /** This names the command. */
  final String title;

  /** These are the fields of the whole run. */
  final Fields common;

  final List<Row> rows = new ArrayList<>();

  /** This has every field that a file can have, so that a table's columns never vary. */
  final Fields specimen;

  /**
   * One file.
   *
   * @param exceeded a line for each limit that it broke
   */
  record Row(Outcome<?> outcome, List<String> exceeded, Supplier<Fields> fields) {}

  private ReportData(String title, Fields common, Fields specimen) {
    this.title = title;
    this.common = common;
    this.specimen = specimen;
  }

  public static ReportData of(Run run) {
    Map<String, Run.Album> albums = run.albums();
    Map<String, Map<String, String>> everDrawn = new LinkedHashMap<>();
    for (Run.File file : run.files()) {
      file.drawn()
          .forEach(
              (stage, values) ->
                  everDrawn.computeIfAbsent(stage, none -> new TreeMap<>()).putAll(values));
    }
    Fields settings = new Fields();
    run.settings().forEach(settings::put);
    Fields common =
        new Fields()
            .put("version", run.version())
            .put("chain", run.chain())
            .put("settings", settings)
            .put("pruned", run.pruned())
            .put("albums", albums.values().stream().map(ReportData::album).toList());
    Outcome<RenderResult> nothing = new Outcome<>("", "", Outcome.Status.OK, null, List.of(), null);
    Fields specimen =
        rendered(new Run.File(nothing, "", everDrawn, "", ""), null)
            .put("before", measures(NO_MEASURES))
            .put("after", measures(NO_MEASURES));
    specimen.values.remove("stages");
    ReportData data = new ReportData("clipit", common, specimen);
    for (Run.File file : run.files()) {
      Run.Album album = albums.get(file.album());
      Measures after = album == null ? null : album.after();
      data.rows.add(new Row(file.outcome(), List.of(), () -> rendered(file, after)));
    }
    return data;
  }

  public static ReportData ofAnalysis(Analysis analysis) {
    List<Fields> albums = new ArrayList<>();
    for (AlbumMeasures album : analysis.albums().values()) {
      albums.add(addMeasures(album.measures(), album(album.name(), album.tracks())));
    }
    Outcome<Measures> nothing =
        new Outcome<>("", "", Outcome.Status.OK, null, List.of(), NO_MEASURES);
    Fields specimen = analysed(new Analysis.File(nothing, "", List.of()), null);
    ReportData data =
        new ReportData("clipit analyze", new Fields().put("albums", albums), specimen);
    for (Analysis.File file : analysis.files()) {
      AlbumMeasures album = analysis.albums().get(file.album());
      Measures whole = album == null ? null : album.measures();
      data.rows.add(new Row(file.outcome(), file.exceeded(), () -> analysed(file, whole)));
    }
    return data;
  }

  private static Fields album(Run.Album album) {
    return album(album.name(), album.tracks())
        .put("before", measures(album.before()))
        .put("after", measures(album.after()));
  }

  private static Fields album(String name, int tracks) {
    return new Fields().put("album", name).count("tracks", tracks);
  }

  private static void addAlbum(String name, @Nullable Measures album, Fields fields) {
    fields.since(2).put("album", name.isEmpty() ? null : name);
    for (Measure measure : List.of(Measure.LOUDNESS, Measure.RANGE, Measure.TRUE_PEAK)) {
      fields.level("album_" + measure.field(), album == null ? null : album.get(measure));
    }
  }

  /** A drawn number loses its unit, so that a program can work with it. */
  private static Object drawn(String text) {
    Matcher quantity = QUANTITY.matcher(text);
    if (!quantity.matches()) {
      return text;
    }
    int power = quantity.group(2).startsWith("k") ? 3 : quantity.group(2).equals("%") ? -2 : 0;
    return new BigDecimal(quantity.group(1)).movePointRight(power);
  }

  private static Fields analysed(Analysis.File file, @Nullable Measures album) {
    Outcome<Measures> outcome = file.outcome();
    Fields fields = new Fields().put("path", outcome.input());
    Measures measures = outcome.result();
    if (measures != null) {
      addMeasures(measures, fields).since(1).put("exceeded", file.exceeded());
    }
    addStatus(outcome, fields);
    addAlbum(file.album(), album, fields);
    return fields;
  }

  private static Fields rendered(Run.File file, @Nullable Measures album) {
    Fields fields =
        new Fields().put("input", file.outcome().input()).put("output", file.outcome().output());
    addStatus(file.outcome(), fields);
    RenderResult result = file.outcome().result();
    RenderResult.Measured measured = file.measured();
    Gains gains = result == null ? Gains.NONE : result.gains();
    List<StageMeter.Result> stages = measured == null ? List.of() : measured.stages();
    fields
        .put("chain", file.chain())
        .put("before", measured == null ? null : measures(measured.before()))
        .put("after", measured == null ? null : measures(measured.after()))
        .put("stages", stages.stream().map(ReportData::stage).toList())
        .level("chain_reduction_db", result == null ? null : result.chainReductionDb())
        .level("ceiling_reduction_db", result == null ? null : result.ceilingReductionDb())
        .level("relative_gain_db", gains.relativeDb())
        .level("loudness_gain_db", gains.setsLoudness() ? gains.decibels() : null)
        .put("pushed", gains.use() == Gains.Use.PUSH)
        .level("normalize_gain_db", gains.use() == Gains.Use.PEAK ? gains.decibels() : null)
        .since(2)
        .put("max_gain_reached", gains.cap() == Gains.Cap.GAIN)
        .since(5)
        .put("max_reduction_reached", gains.cap() == Gains.Cap.REDUCTION)
        .level("distortion_db", result == null ? null : result.distortionDb());
    List<Capture.Credit> captures = result == null ? List.of() : result.captures();
    fields
        .put("capture_names", captures.stream().map(Capture.Credit::name).toList())
        .put("capture_gear", captures.stream().map(Capture.Credit::gear).toList())
        .put("capture_makers", captures.stream().map(Capture.Credit::maker).toList());
    addEstimates(result, fields);
    addAlbum(file.album(), album, fields);
    Fields drawn = new Fields();
    file.drawn().forEach((stage, values) -> drawn.put(stage, drawnOfStage(values)));
    fields.put("drawn", drawn);
    return withPreparations(result, fields);
  }

  private static Fields drawnOfStage(Map<String, String> values) {
    Fields fields = new Fields();
    List<String> later = List.of("relative", "distortion");
    values.forEach((key, text) -> fields.since(later.contains(key) ? 5 : 2).put(key, drawn(text)));
    return fields;
  }

  private static Fields withPreparations(@Nullable RenderResult result, Fields fields) {
    for (Preparation preparation : Preparation.values()) {
      Prepared.Figures figures = result == null ? null : result.figuresOf(preparation);
      for (int i = 0; i < preparation.fields().size(); i++) {
        String name = preparation.fields().get(i);
        int decimals = (name.endsWith("_share") ? Scale.SHARE : Scale.DB).reportedDecimals();
        fields
            .since(preparation.release())
            .number(name, figures == null ? null : figures.values().get(i), decimals);
      }
    }
    return fields;
  }

  /** Adds what the perceptual stage and a lossy codec did. */
  private static void addEstimates(@Nullable RenderResult result, Fields fields) {
    MaskGauge.Reading audibility = result == null ? null : result.audibility();
    RenderResult.Encoded encoded = result == null ? null : result.encoded();
    fields
        .since(2)
        .level("over_mask_db", audibility == null ? null : audibility.meanDb())
        .level("worst_over_mask_db", audibility == null ? null : audibility.worstDb())
        .level("worst_over_mask_s", audibility == null ? null : audibility.worstSeconds())
        .count("bitrate_kbps", encoded == null ? null : encoded.bitrate().kilobits())
        .level("codec_reduction_db", encoded == null ? null : encoded.reductionDb())
        .since(3)
        .level("codec_reduced_share", encoded == null ? null : encoded.reducedShare())
        .level("codec_make_up_db", encoded == null ? null : encoded.makeUpDb())
        .count("encodes", encoded == null ? null : encoded.rounds());
  }

  private static Fields stage(StageMeter.Result stage) {
    return new Fields()
        .put("stage", stage.stage())
        .level("input_peak_dbfs", stage.inputPeakDbfs())
        .level("max_gain_reduction_db", stage.maxGainReductionDb())
        .number("reduced_share", stage.reducedShare(), Scale.SHARE.reportedDecimals())
        .level("mean_oversample", stage.meanFactor())
        .count("max_oversample", stage.highestFactor());
  }

  private static void addStatus(Outcome<?> outcome, Fields fields) {
    fields.since(1).put("status", outcome.status().label());
    fields.put("error", outcome.error()).put("warnings", outcome.warningLines());
  }

  private static Fields measures(Measures measures) {
    return addMeasures(measures, new Fields());
  }

  private static Fields addMeasures(Measures measures, Fields fields) {
    for (Measure measure :
        Stream.of(Measure.values()).sorted(Comparator.comparing(Measure::release)).toList()) {
      int decimals = measure.scale().reportedDecimals();
      fields.since(measure.release()).number(measure.field(), measures.get(measure), decimals);
    }
    return fields;
  }
}
