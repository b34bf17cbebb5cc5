package clipit.report;

import static clipit.key.Spelling.fixed;
import static clipit.report.Markup.escape;

import clipit.batch.run.Outcome;
import clipit.batch.run.Outcome.Status;
import clipit.meter.Measures;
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
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * One page that needs no script and no other file: the settings, a table of all files with what
 * needs attention first, and then each file in detail.
 */
public final class HtmlReport {
  /**
   * Beyond this the details are folded away, so the browser lays out only those that are opened.
   */
  private static final int MOST_UNFOLDED = 24;

  private static final List<String> COLUMNS =
      List.of(
          "Loudness, LUFS",
          "True peak, dBTP",
          "Peak, dBFS",
          "Crest, dB",
          "Chain took, dB",
          "Ceiling took, dB");

  private HtmlReport() {}

  public static void write(Run run, OutputStream out) throws IOException {
    List<Run.File> files = new ArrayList<>(run.files());
    files.sort(
        Comparator.comparing((Run.File file) -> file.outcome().status())
            .thenComparing(file -> file.outcome().warnings().isEmpty()));
    Writer html = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    html.append(head()).append(summary(run)).append(settings(run));
    html.append(
        "<table><thead><tr><th>File<th>Status<th>" + String.join("<th>", COLUMNS) + "</thead>\n");
    for (int i = 0; i < files.size(); i++) {
      html.append(row(i, files.get(i).outcome()));
    }
    html.append("</table>\n");
    for (int i = 0; i < files.size(); i++) {
      Run.File file = files.get(i);
      html.append(
          FileDetails.of(
              file, "file" + i, !file.chain().equals(run.chain()), files.size() <= MOST_UNFOLDED));
    }
    html.append(
            "<footer>Made by clipit "
                + escape(run.version())
                + ". Loudness is to ITU-R BS.1770.</footer></body></html>\n")
        .flush();
  }

  private static String head() throws IOException {
    try (InputStream style =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
          + "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">"
          + "<title>Audio processing report</title><style>\n"
          + new String(style.readAllBytes(), StandardCharsets.UTF_8)
          + "</style></head><body>\n<h1>Audio processing report</h1>\n";
    }
  }

  private static String summary(Run run) {
    List<Outcome<RenderResult>> outcomes = run.files().stream().map(Run.File::outcome).toList();
    long warned = outcomes.stream().filter(outcome -> !outcome.warningLines().isEmpty()).count();
    return "<p>"
        + badge("ok", Outcome.count(outcomes, Status.OK), "done")
        + badge("warning", warned, "with warnings")
        + badge("failed", Outcome.count(outcomes, Status.FAILED), "failed")
        + badge("skipped", Outcome.count(outcomes, Status.SKIPPED), "skipped")
        + "</p>\n";
  }

  private static String badge(String style, long count, String words) {
    return count == 0 ? "" : "<b class=\"badge " + style + "\">" + count + " " + words + "</b> ";
  }

  private static String settings(Run run) {
    StringBuilder list = new StringBuilder("<dl>" + FileDetails.chain(run.chain()));
    run.settings()
        .forEach(
            (name, value) ->
                list.append(
                    Markup.fact(
                        name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1), value)));
    return list + "</dl>\n";
  }

  /** Each cell carries its heading, which is shown beside it on a narrow screen. */
  private static String row(int number, Outcome<RenderResult> outcome) {
    RenderResult result = outcome.result();
    RenderResult.Measured measured = result == null ? null : result.measured();
    String name = escape(outcome.output().equals("-") ? outcome.input() : outcome.output());
    String status =
        result != null && !outcome.warnings().isEmpty() ? "warning" : outcome.status().label();
    StringBuilder row = new StringBuilder("<tbody><tr><th>");
    row.append(
            measured == null
                ? escape(outcome.input())
                : "<a href=\"#file" + number + "\">" + name + "</a>")
        .append("<td class=\"status\"><b class=\"badge " + status + "\">" + status + "</b>");
    List<String> cells =
        result == null || measured == null
            ? List.of()
            : List.of(
                change(measured, Measures::loudnessLufs),
                change(measured, Measures::truePeakDbtp),
                change(measured, Measures::peakDbfs),
                change(measured, Measures::crestDb),
                fixed(result.chainReductionDb(), 1),
                fixed(result.ceilingReductionDb(), 1));
    for (int i = 0; i < cells.size(); i++) {
      row.append("<td data-name=\"" + COLUMNS.get(i) + "\">" + cells.get(i));
    }
    String error = outcome.error();
    row.append(error == null ? "" : note("failed", error));
    for (String warning : outcome.warningLines()) {
      row.append(note("warning", warning));
    }
    return row + "</tbody>\n";
  }

  private static String note(String style, String text) {
    return "<tr><td colspan=\""
        + (2 + COLUMNS.size())
        + "\" class=\"note\"><p class=\""
        + style
        + "\">"
        + escape(text)
        + "</p>";
  }

  private static String change(RenderResult.Measured measured, ToDoubleFunction<Measures> measure) {
    return "<span>"
        + fixed(measure.applyAsDouble(measured.before()), 1)
        + " &rarr;</span> "
        + fixed(measure.applyAsDouble(measured.after()), 1);
  }
}
