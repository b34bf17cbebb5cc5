package clipit.report;

import clipit.batch.run.Outcome;
import clipit.key.Spelling;
import clipit.level.Gains;
import clipit.meter.Measures;
import clipit.meter.StageMeter;
import clipit.render.RenderResult;
import clipit.stage.MaskGauge;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What the reports for programs hold, whatever their format. Within a schema, fields are only ever
 * added.
 *
 * @param title of the command
 * @param common the fields of the whole run
 */
public record ReportData(String title, Map<String, Object> common, List<Row> rows) {
  private static final int LEVEL_DECIMALS = 3;
  private static final int SHARE_DECIMALS = 8;

  /** The value of a field that has none. Others are text, numbers, truths, lists or fields. */
  static final Object NOTHING = new Object();

  /**
   * One file.
   *
   * @param exceeded a line for each limit that it broke
   */
  record Row(Outcome<?> outcome, List<String> exceeded, Supplier<Map<String, Object>> fields) {}

  public static ReportData of(Run run) {
    List<Row> rows = new ArrayList<>();
    for (Run.File file : run.files()) {
      rows.add(new Row(file.outcome(), List.of(), () -> rendered(file)));
    }
    Map<String, Object> common = new LinkedHashMap<>();
    common.put("version", run.version());
    common.put("chain", run.chain());
    common.put("settings", run.settings());
    return new ReportData("clipit", common, rows);
  }

  /** The function names the limits that a file exceeds. */
  public static ReportData of(
      List<Outcome<Measures>> outcomes, Function<Measures, List<String>> limits) {
    List<Row> rows = new ArrayList<>();
    for (Outcome<Measures> outcome : outcomes) {
      Measures measures = outcome.result();
      List<String> exceeded = measures == null ? List.of() : limits.apply(measures);
      rows.add(new Row(outcome, exceeded, () -> analysed(outcome, exceeded)));
    }
    return new ReportData("clipit analyze", Map.of(), rows);
  }

  private static Map<String, Object> analysed(Outcome<Measures> outcome, List<String> exceeded) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("path", outcome.input());
    Measures measures = outcome.result();
    if (measures != null) {
      fields.putAll(measures(measures));
      fields.put("exceeded", exceeded);
    }
    addStatus(outcome, fields);
    return fields;
  }

  private static Map<String, Object> rendered(Run.File file) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("input", file.outcome().input());
    fields.put("output", file.outcome().output());
    addStatus(file.outcome(), fields);
    fields.put("chain", file.chain());
    RenderResult result = file.outcome().result();
    RenderResult.Measured measured = result == null ? null : result.measured();
    fields.put("before", measured == null ? NOTHING : measures(measured.before()));
    fields.put("after", measured == null ? NOTHING : measures(measured.after()));
    fields.put(
        "stages",
        measured == null ? List.of() : measured.stages().stream().map(ReportData::stage).toList());
    fields.put("chain_reduction_db", result == null ? NOTHING : level(result.chainReductionDb()));
    fields.put(
        "ceiling_reduction_db", result == null ? NOTHING : level(result.ceilingReductionDb()));
    Gains gains = result == null ? Gains.NONE : result.gains();
    fields.put("relative_gain_db", level(gains.relativeDb()));
    fields.put("loudness_gain_db", level(gains.loudnessDb()));
    fields.put("pushed", gains.pushed());
    fields.put("normalize_gain_db", level(gains.normalizeDb()));
    MaskGauge.Reading audibility = result == null ? null : result.audibility();
    fields.put("over_mask_db", audibility == null ? NOTHING : level(audibility.meanDb()));
    fields.put("worst_over_mask_db", audibility == null ? NOTHING : level(audibility.worstDb()));
    fields.put(
        "worst_over_mask_s", audibility == null ? NOTHING : level(audibility.worstSeconds()));
    RenderResult.Encoded encoded = result == null ? null : result.encoded();
    fields.put(
        "bitrate_kbps",
        encoded == null ? NOTHING : BigDecimal.valueOf(encoded.bitrate().kilobits()));
    fields.put("codec_reduction_db", encoded == null ? NOTHING : level(encoded.reductionDb()));
    return fields;
  }

  private static Map<String, Object> stage(StageMeter.Result stage) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("stage", stage.stage());
    fields.put("input_peak_dbfs", level(stage.inputPeakDbfs()));
    fields.put("max_gain_reduction_db", level(stage.maxGainReductionDb()));
    fields.put("reduced_share", number(stage.reducedShare(), SHARE_DECIMALS));
    fields.put("mean_oversample", level(stage.meanFactor()));
    fields.put("max_oversample", BigDecimal.valueOf(stage.highestFactor()));
    return fields;
  }

  private static void addStatus(Outcome<?> outcome, Map<String, Object> fields) {
    fields.put("status", outcome.status().label());
    fields.put("error", Objects.requireNonNullElse(outcome.error(), NOTHING));
    fields.put("warnings", outcome.warningLines());
  }

  private static Map<String, Object> measures(Measures measures) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("frames", BigDecimal.valueOf(measures.frames()));
    fields.put("sample_rate", BigDecimal.valueOf(measures.sampleRate()));
    fields.put("channels", BigDecimal.valueOf(measures.channels()));
    fields.put("peak_dbfs", level(measures.peakDbfs()));
    fields.put("true_peak_dbtp", level(measures.truePeakDbtp()));
    fields.put("rms_dbfs", level(measures.rmsDbfs()));
    fields.put("crest_db", level(measures.crestDb()));
    fields.put("loudness_lufs", level(measures.loudnessLufs()));
    fields.put("dc_offset", number(measures.dcOffset(), SHARE_DECIMALS));
    fields.put("clipped_samples", BigDecimal.valueOf(measures.clippedSamples()));
    fields.put("flat_top_share", number(measures.flatTopShare(), SHARE_DECIMALS));
    return fields;
  }

  /** Every field that a file can have, in order, so that a table's columns never vary. */
  Map<String, Object> specimen() {
    Measures measures = new Measures(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    if (common.isEmpty()) {
      return analysed(
          new Outcome<>("", "", Outcome.Status.OK, null, List.of(), measures), List.of());
    }
    Map<String, Object> fields =
        rendered(new Run.File(new Outcome<>("", "", Outcome.Status.OK, null, List.of(), null), ""));
    fields.put("before", measures(measures));
    fields.put("after", measures(measures));
    fields.remove("stages");
    return fields;
  }

  private static Object level(double value) {
    return number(value, LEVEL_DECIMALS);
  }

  private static Object number(double value, int decimals) {
    return Double.isFinite(value) ? new BigDecimal(Spelling.fixed(value, decimals)) : NOTHING;
  }
}
