package clipit.report;

import static clipit.key.Spelling.fixed;
import static clipit.report.Markup.escape;

import clipit.batch.run.Outcome;
import clipit.batch.run.Outcome.Status;
import clipit.key.Resources;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.render.RenderResult;
import clipit.render.listen.ListeningExcerpts;
import clipit.stage.MaskGauge;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One page that needs no other file: the settings, a table of all files with what needs attention
 * first, and then each file in detail.
 */
public final class HtmlReport {
  /**
   * Beyond this the details are folded away, so the browser lays out only those that are opened.
   */
  private static final int MOST_UNFOLDED = 24;

  /**
   * These keep the page under 10 MB, however many files there are. Beside audio, the rows get a
   * tenth.
   */
  private static final int MOST_BYTES_OF_ROWS = 7_000_000;

  private static final int MOST_BYTES_OF_ALBUMS = 400_000;
  private static final int MOST_BYTES_OF_DETAILS = 2_000_000;

  private static final List<String> COLUMNS =
      List.of(
          "Loudness, LUFS",
          "Range, LU",
          "True peak, dBTP",
          "Peak, dBFS",
          "Crest, dB",
          "Chain took, dB",
          "Ceiling took, dB");

  private HtmlReport() {}

  /** With excerpts, the page also plays them. */
  public static void write(Run whole, @Nullable ListeningExcerpts excerpts, OutputStream out)
      throws IOException {
    Run run = whole.withShortNames();
    ListeningSection listening = excerpts == null ? null : new ListeningSection(run, excerpts);
    List<Run.File> files = new ArrayList<>(run.files());
    files.sort(
        Comparator.comparing(
                (Run.File file) -> file.measured() == null ? file.outcome().status() : Status.OK)
            .thenComparing(file -> file.outcome().warnings().isEmpty()));
    SortedMap<Integer, String> details = details(run, files);
    long measured = files.stream().filter(file -> file.measured() != null).count();
    Writer html = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    html.append(head(run.title())).append(summary(run)).append(settings(run));
    if (details.size() < measured) {
      String some = "<p>To keep this page small, only " + details.size() + " of " + measured;
      html.append(some + " files have pictures: those with warnings, and then those that were")
          .append(" changed most. Their names are links.</p>\n");
    }
    List<Run.Album> albums = List.copyOf(run.albums().values());
    if (!albums.isEmpty()) {
      IntFunction<String> row = i -> row(albums.get(i));
      table("<th>Album<th>Measured", 5, albums.size(), row, MOST_BYTES_OF_ALBUMS, html);
    }
    IntFunction<String> row =
        i -> row(files.get(i), details.containsKey(i) ? "file" + i : "", listening);
    int room = listening == null ? MOST_BYTES_OF_ROWS : MOST_BYTES_OF_ROWS / 10;
    table("<th>File<th>Status", COLUMNS.size(), files.size(), row, room, html);
    if (listening != null) {
      listening.write(html);
      html.append("<h2>Details</h2>\n");
    }
    html.append(String.join("", details.values()));
    html.append("<footer>Made by clipit " + escape(run.version()) + ". Loudness is to ITU-R")
        .append(" BS.1770, and its range to EBU Tech 3342.</footer></body></html>\n")
        .flush();
  }

  /** Returns the details of the files that most need a look, by their places in the list. */
  private static SortedMap<Integer, String> details(Run run, List<Run.File> files) {
    Comparator<Integer> warnedFirst =
        Comparator.comparing(i -> files.get(i).outcome().warnings().isEmpty());
    List<Integer> places = new ArrayList<>(IntStream.range(0, files.size()).boxed().toList());
    places.sort(warnedFirst.thenComparingDouble(i -> -taken(files.get(i).outcome().result())));
    SortedMap<Integer, String> details = new TreeMap<>();
    int room = MOST_BYTES_OF_DETAILS;
    for (int i = 0; i < places.size() && room > 0; i++) {
      Run.File file = files.get(places.get(i));
      boolean ownChain = !file.chain().equals(run.chain());
      String section =
          FileDetails.of(file, "file" + places.get(i), ownChain, files.size() <= MOST_UNFOLDED);
      room -= section.getBytes(StandardCharsets.UTF_8).length;
      if (!section.isEmpty()) {
        details.put(places.get(i), section);
      }
    }
    return details;
  }

  private static double taken(@Nullable RenderResult result) {
    return result == null ? 0 : result.takenDb();
  }

  private static void table(
      String heads, int columns, int rows, IntFunction<String> row, int mostBytes, Writer html)
      throws IOException {
    String titles = heads + "<th>" + String.join("<th>", COLUMNS.subList(0, columns));
    html.append("<table><thead><tr>" + titles + "</thead>\n");
    int shown = 0;
    for (int room = mostBytes; shown < rows && room > 0; shown++) {
      String line = row.apply(shown);
      room -= line.getBytes(StandardCharsets.UTF_8).length;
      html.append(line);
    }
    String rest = " more are left out to keep this page small; a CSV or JSON report has them all.";
    html.append("</table>\n").append(shown == rows ? "" : "<p>" + (rows - shown) + rest + "</p>\n");
  }

  /** On a narrow screen, the style shows each cell's heading beside it. */
  private static String head(String title) {
    StringBuilder headings = new StringBuilder();
    for (int i = 0; i < COLUMNS.size(); i++) {
      headings.append("td:nth-child(" + (i + 3) + ") { --name: \"" + COLUMNS.get(i) + "\"; }\n");
    }
    return String.format(
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
            + " content=\"width=device-width,initial-scale=1\"><title>%s</title><style>\n"
            + "%s%s</style></head><body>\n"
            + "<h1>%s</h1>\n",
        escape(title), headings, resource("report.css"), escape(title));
  }

  static String resource(String name) {
    return Resources.text(HtmlReport.class, name);
  }

  private static String summary(Run run) {
    List<Outcome<RenderResult>> outcomes = run.files().stream().map(Run.File::outcome).toList();
    return "<p>"
        + badge("ok", Outcome.count(outcomes, Status.OK), "done")
        + badge("warning", Outcome.countWarned(outcomes), "with warnings")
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
                list.append(Markup.fact(Markup.capitalised(name.replace('-', ' ')), value)));
    return list + "</dl>\n";
  }

  private static String row(Run.Album album) {
    String name = escape(album.name().replaceFirst("^\\.( |$)", "The whole album$1"));
    String status =
        "<td class=status>" + album.tracks() + (album.tracks() == 1 ? " track" : " tracks");
    return "<tbody><tr><th>"
        + name
        + status
        + changes(album.before(), album.after())
        + "</tbody>\n";
  }

  /** The name links to the details of that id, unless it is empty. */
  private static String row(Run.File file, String id, @Nullable ListeningSection listening) {
    Outcome<RenderResult> outcome = file.outcome();
    RenderResult result = outcome.result();
    RenderResult.Measured measured = file.measured();
    String name = escape(file.name());
    String status =
        result != null && !outcome.warnings().isEmpty() ? "warning" : outcome.status().label();
    StringBuilder row = new StringBuilder("<tbody><tr><th>");
    row.append(id.isEmpty() ? name : "<a href=\"#" + id + "\">" + name + "</a>")
        .append(file.label().isEmpty() ? "" : " <i>" + escape(file.label()) + "</i>")
        .append(listening == null ? "" : listening.link(file))
        .append("<td class=status><b class=\"badge " + status + "\">" + status + "</b>");
    if (result != null && measured != null) {
      row.append(changes(measured.before(), measured.after()))
          .append("<td>" + fixed(result.chainReductionDb(), 1))
          .append("<td>" + fixed(result.ceilingReductionDb(), 1));
    }
    String error = outcome.error();
    row.append(error == null ? "" : note("failed", error));
    MaskGauge.Reading estimate = result == null ? null : result.audibility();
    if (estimate != null && estimate.worstDb() > MaskGauge.UNHEARD_DB) {
      row.append(note("warning", "Clipping: " + estimate.verdict()));
    }
    outcome.warningLines().forEach(warning -> row.append(note("warning", warning)));
    return row + "</tbody>\n";
  }

  private static String note(String style, String text) {
    return "<tr><td colspan=\"%s\" class=\"note\"><p class=\"%s\">%s</p>"
        .formatted(2 + COLUMNS.size(), style, escape(text));
  }

  private static String changes(Measures before, Measures after) {
    StringBuilder cells = new StringBuilder();
    for (Measure measure :
        List.of(Measure.LOUDNESS, Measure.RANGE, Measure.TRUE_PEAK, Measure.PEAK, Measure.CREST)) {
      cells
          .append("<td><i>" + fixed(before.get(measure), 1) + " \u2192</i> ")
          .append(fixed(after.get(measure), 1));
    }
    return cells.toString();
  }
}
