package clipit.report;

import static clipit.key.Spelling.fixed;
import static clipit.key.Spelling.printable;

import clipit.batch.Outcome;
import clipit.batch.Outcome.Status;
import clipit.meter.Measures;
import clipit.meter.StageMeter;
import clipit.render.RenderResult;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * One page that needs no script and no other file. A file's pictures are folded away in a large
 * batch, so the browser lays out only those that are opened.
 */
public final class HtmlReport {
  private static final int MOST_UNFOLDED = 8;

  private final Writer html;

  private HtmlReport(Writer html) {
    this.html = html;
  }

  public static void write(String chain, List<Outcome<RenderResult>> outcomes, OutputStream out)
      throws IOException {
    List<Outcome<RenderResult>> sorted = new ArrayList<>(outcomes);
    sorted.sort(
        Comparator.comparing((Outcome<RenderResult> o) -> o.status())
            .thenComparing(o -> o.warnings().isEmpty()));
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    HtmlReport report = new HtmlReport(writer);
    report.heading(chain, sorted);
    report.table(sorted);
    for (int i = 0; i < sorted.size(); i++) {
      report.details(i, sorted.get(i), sorted.size() <= MOST_UNFOLDED);
    }
    writer.append("</body></html>\n").flush();
  }

  private void heading(String chain, List<Outcome<RenderResult>> outcomes) throws IOException {
    html.append("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")
        .append("<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">")
        .append("<title>clipit report</title><style>\n");
    try (InputStream style =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      html.append(new String(style.readAllBytes(), StandardCharsets.UTF_8));
    }
    int done = Outcome.count(outcomes, Status.OK);
    int skipped = Outcome.count(outcomes, Status.SKIPPED);
    html.append("</style></head><body>\n<h1>clipit report</h1>\n<p>")
        .append(
            done
                + " done, "
                + skipped
                + " skipped, "
                + (outcomes.size() - done - skipped)
                + " failed")
        .append("</p>\n<p><code>" + escape(chain) + "</code></p>\n");
  }

  private void table(List<Outcome<RenderResult>> outcomes) throws IOException {
    html.append("<table><thead><tr><th>File<th>Status<th>Seconds<th>Peak, dBFS<th>True peak, dBTP")
        .append("<th>Loudness, LUFS<th>Crest, dB<th>Ceiling took, dB</thead><tbody>\n");
    for (int i = 0; i < outcomes.size(); i++) {
      Outcome<RenderResult> outcome = outcomes.get(i);
      RenderResult rendering = outcome.result();
      RenderResult.Measured measured = rendering == null ? null : rendering.measured();
      String name = escape(outcome.input());
      html.append("<tr class=\"" + outcome.status().label() + "\"><td>")
          .append(measured == null ? name : "<a href=\"#file" + i + "\">" + name + "</a>");
      for (String warning : outcome.warningLines()) {
        html.append("<div class=\"warning\">" + escape(warning) + "</div>");
      }
      html.append("<td>" + outcome.status().label());
      if (rendering == null || measured == null) {
        html.append(
            "<td colspan=\"6\" class=\"cause\">"
                + escape(Objects.requireNonNullElse(outcome.error(), ""))
                + "\n");
        continue;
      }
      html.append("<td>" + fixed(rendering.seconds(), 1))
          .append(change(measured, Measures::peakDbfs))
          .append(change(measured, Measures::truePeakDbtp))
          .append(change(measured, Measures::loudnessLufs))
          .append(change(measured, Measures::crestDb))
          .append("<td>" + fixed(rendering.ceilingReductionDb(), 1) + "\n");
    }
    html.append("</tbody></table>\n");
  }

  private static String change(RenderResult.Measured measured, ToDoubleFunction<Measures> measure) {
    return "<td><span>"
        + fixed(measure.applyAsDouble(measured.before()), 1)
        + " &rarr;</span> "
        + fixed(measure.applyAsDouble(measured.after()), 1);
  }

  /** The link's target is inside the fold, which makes a browser open it. */
  private void details(int number, Outcome<RenderResult> outcome, boolean open) throws IOException {
    RenderResult rendering = outcome.result();
    RenderResult.Measured measured = rendering == null ? null : rendering.measured();
    RenderResult.Pictures pictures = measured == null ? null : measured.pictures();
    if (rendering == null || measured == null || pictures == null) {
      return;
    }
    html.append(open ? "<details open>" : "<details>")
        .append(
            "<summary>"
                + escape(outcome.input())
                + " &rarr; "
                + escape(outcome.output())
                + "</summary>")
        .append("<div class=\"figures\" id=\"file" + number + "\">")
        .append(Figures.waveform(pictures, rendering.seconds()))
        .append(Figures.reduction(pictures, rendering.seconds()))
        .append(Figures.spectrum(pictures, rendering.format().sampleRate()))
        .append("</div><ol>");
    for (StageMeter.Result stage : measured.stages()) {
      html.append(
          "<li>"
              + stage.stage()
              + ": input peak "
              + fixed(stage.inputPeakDbfs(), 1)
              + " dBFS, gain reduction up to "
              + fixed(stage.maxGainReductionDb(), 1)
              + " dB, "
              + fixed(100 * stage.reducedShare(), 1)
              + "% of samples reduced; oversampled "
              + fixed(stage.meanFactor(), 1)
              + "&times; on average, "
              + stage.highestFactor()
              + "&times; at most");
    }
    html.append("</ol></details>\n");
  }

  private static String escape(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
