package clipit.report;

import clipit.batch.Outcome;
import clipit.key.Spelling;
import clipit.level.Gains;
import clipit.meter.Measures;
import clipit.meter.StageMeter;
import clipit.render.RenderResult;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;

/** The JSON of a run and of an analysis. Within a schema, fields are only ever added. */
public final class JsonReport {
  private static final int SCHEMA = 1;
  private static final int LEVEL_DECIMALS = 3;
  private static final int SHARE_DECIMALS = 8;

  private final JsonGenerator json;

  private JsonReport(OutputStream out) throws IOException {
    json =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build()
            .createGenerator(out);
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    json.setPrettyPrinter(
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter));
    json.writeStartObject();
    json.writeNumberField("schema", SCHEMA);
  }

  public static void writeRun(String chain, List<Outcome<RenderResult>> outcomes, OutputStream out)
      throws IOException {
    JsonReport report = new JsonReport(out);
    report.json.writeStringField("chain", chain);
    report.json.writeArrayFieldStart("files");
    for (Outcome<RenderResult> outcome : outcomes) {
      report.rendered(outcome);
    }
    report.end();
  }

  /** The function names the limits that a file exceeds. */
  public static void writeAnalysis(
      List<Outcome<Measures>> outcomes, Function<Measures, List<String>> exceeded, OutputStream out)
      throws IOException {
    JsonReport report = new JsonReport(out);
    JsonGenerator json = report.json;
    json.writeArrayFieldStart("files");
    for (Outcome<Measures> outcome : outcomes) {
      json.writeStartObject();
      json.writeStringField("path", outcome.input());
      Measures measures = outcome.result();
      if (measures != null) {
        report.measures(measures);
        report.strings("exceeded", exceeded.apply(measures));
      }
      report.status(outcome);
      json.writeEndObject();
    }
    report.end();
  }

  private void rendered(Outcome<RenderResult> outcome) throws IOException {
    json.writeStartObject();
    json.writeStringField("input", outcome.input());
    json.writeStringField("output", outcome.output());
    status(outcome);
    RenderResult rendering = outcome.result();
    RenderResult.Measured measured = rendering == null ? null : rendering.measured();
    if (measured == null) {
      json.writeNullField("before");
      json.writeNullField("after");
    } else {
      json.writeObjectFieldStart("before");
      measures(measured.before());
      json.writeEndObject();
      json.writeObjectFieldStart("after");
      measures(measured.after());
      json.writeEndObject();
    }
    stages(measured == null ? List.of() : measured.stages());
    level("ceiling_reduction_db", rendering == null ? Double.NaN : rendering.ceilingReductionDb());
    level("chain_reduction_db", rendering == null ? Double.NaN : rendering.chainReductionDb());
    Gains gains = rendering == null ? Gains.NONE : rendering.gains();
    level("relative_gain_db", gains.relativeDb());
    level("loudness_gain_db", gains.loudnessDb());
    json.writeBooleanField("pushed", gains.pushed());
    level("normalize_gain_db", gains.normalizeDb());
    json.writeEndObject();
  }

  private void stages(List<StageMeter.Result> stages) throws IOException {
    json.writeArrayFieldStart("stages");
    for (StageMeter.Result stage : stages) {
      json.writeStartObject();
      json.writeStringField("stage", stage.stage());
      level("input_peak_dbfs", stage.inputPeakDbfs());
      level("max_gain_reduction_db", stage.maxGainReductionDb());
      number("reduced_share", stage.reducedShare(), SHARE_DECIMALS);
      level("mean_oversample", stage.meanFactor());
      json.writeNumberField("max_oversample", stage.highestFactor());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void status(Outcome<?> outcome) throws IOException {
    json.writeStringField("status", outcome.status().label());
    json.writeStringField("error", outcome.error());
    strings("warnings", outcome.warningLines());
  }

  private void measures(Measures measures) throws IOException {
    json.writeNumberField("frames", measures.frames());
    json.writeNumberField("sample_rate", measures.sampleRate());
    json.writeNumberField("channels", measures.channels());
    level("peak_dbfs", measures.peakDbfs());
    level("true_peak_dbtp", measures.truePeakDbtp());
    level("rms_dbfs", measures.rmsDbfs());
    level("crest_db", measures.crestDb());
    level("loudness_lufs", measures.loudnessLufs());
    number("dc_offset", measures.dcOffset(), SHARE_DECIMALS);
    json.writeNumberField("clipped_samples", measures.clippedSamples());
  }

  private void strings(String name, List<String> strings) throws IOException {
    json.writeFieldName(name);
    json.writeArray(strings.toArray(new String[0]), 0, strings.size());
  }

  private void level(String name, double value) throws IOException {
    number(name, value, LEVEL_DECIMALS);
  }

  private void number(String name, double value, int decimals) throws IOException {
    json.writeFieldName(name);
    if (Double.isFinite(value)) {
      json.writeNumber(Spelling.fixed(value, decimals));
    } else {
      json.writeNull();
    }
  }

  private void end() throws IOException {
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }
}
