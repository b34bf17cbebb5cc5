package clipit.report;

import static clipit.report.Markup.escape;

import clipit.batch.run.Outcome;
import clipit.key.Spelling;
import clipit.render.RenderResult;
import clipit.render.listen.Excerpt;
import clipit.render.listen.ListeningExcerpts;
import clipit.render.path.Preparation;
import clipit.stage.MaskGauge;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;

/** The part of the HTML report that plays before and after. Its script adds the controls. */
final class ListeningSection {
  private static final String WORST = " <b class=\"badge warning\">changed most</b>";

  private final List<Player> players = new ArrayList<>();

  /** This has the name of the input of each output. */
  private final List<String> written;

  private final long skipped;

  /** The files are those of the comparison that were written, in the order of the run. */
  private record Player(
      ListeningExcerpts.Comparison comparison, List<Run.File> files, List<Excerpt> excerpts) {}

  ListeningSection(Run run, ListeningExcerpts excerpts) throws IOException {
    written =
        run.files().stream()
            .filter(Run.File::isWritten)
            .map(file -> file.outcome().input())
            .toList();
    skipped =
        run.files().stream()
            .filter(file -> file.outcome().status() == Outcome.Status.UP_TO_DATE)
            .count();
    for (ListeningExcerpts.Comparison comparison : excerpts.comparisons()) {
      IdentityHashMap<RenderResult, Excerpt> ofResult = new IdentityHashMap<>();
      for (int i = 0; i < comparison.results().size(); i++) {
        ofResult.put(comparison.results().get(i), comparison.excerpts().get(i + 1));
      }
      List<Run.File> files =
          run.files().stream()
              .filter(file -> ofResult.containsKey(file.outcome().result()))
              .toList();
      if (!files.isEmpty()) {
        players.add(
            new Player(
                comparison,
                files,
                files.stream().map(file -> ofResult.get(file.outcome().result())).toList()));
      }
    }
  }

  /** Returns what a file's row says of its player; nothing if it has none. */
  String link(Run.File file) {
    for (int i = 0; i < players.size(); i++) {
      List<Run.File> files = players.get(i).files;
      int side =
          files.stream()
              .map(own -> own.outcome().output())
              .toList()
              .indexOf(file.outcome().output());
      if (side >= 0) {
        boolean most =
            files.stream().mapToDouble(ListeningSection::takenDb).max().orElse(0) <= takenDb(file);
        return " <a class=\"jump\" href=\"#listen"
            + i
            + "\" data-side=\""
            + (side + 1)
            + "\">listen</a>"
            + (most ? mark(i) : "");
      }
    }
    return "";
  }

  private static double takenDb(Run.File file) {
    return Objects.requireNonNull(file.outcome().result()).takenDb();
  }

  private String mark(int player) {
    boolean changed =
        players.get(player).files.stream().anyMatch(file -> takenDb(file) >= RenderResult.LEAST_DB);
    return player == 0 && players.size() > 1 && changed ? WORST : "";
  }

  /** Says what Before has been through, and what that means for the difference. */
  private static String aboutBefore(RenderResult result) {
    List<String> shared = new ArrayList<>();
    if (result.format().channels() != result.inputFormat().channels()) {
      shared.add("channels");
    }
    if (result.format().sampleRate() != result.inputFormat().sampleRate()) {
      shared.add("rate");
    }
    for (Preparation step : List.of(Preparation.HIGH_PASS, Preparation.TRIM)) {
      if (result.figuresOf(step) != null) {
        shared.add(step.title());
      }
    }
    return (shared.isEmpty()
            ? ""
            : "Before already has the output's " + String.join(", ", shared) + ". ")
        + (result.coloured()
            ? "Filters in the chain can make Difference louder than the change sounds. "
            : "");
  }

  private static String remarkOn(RenderResult result) {
    MaskGauge.Reading estimate = result.audibility();
    return estimate == null
        ? ""
        : "clipping "
            + estimate.verdict()
            + (result.encoded() == null ? ", " : " (the codec's loss is not counted), ");
  }

  void write(Writer html) throws IOException {
    html.append("<h2>Listen</h2>\n<p>")
        .append(
            players.isEmpty()
                ? "This run wrote no audio, so there is nothing to hear."
                : "The choices of a player are equally loud, so that only their sound differs. They"
                    + " come from the place where the change is most likely to be heard.");
    if (!players.isEmpty() && players.size() < Set.copyOf(written).size()) {
      html.append(
          " Of the files that this run wrote, "
              + (players.size() == 1
                  ? "this is the one that was"
                  : "these are the " + players.size() + " that were")
              + " changed most.");
    }
    if (skipped > 0) {
      html.append(
          " Outputs that were up to date cannot be played ("
              + skipped
              + " here); to hear all, run it without --update.");
    }
    html.append("</p>\n");
    for (int i = 0; i < players.size(); i++) {
      write(players.get(i), i, html);
    }
    html.append("<style>\n" + HtmlReport.resource("listen.css") + "</style>\n")
        .append("<script>\n" + HtmlReport.resource("listen.js") + "</script>\n");
  }

  private void write(Player player, int number, Writer html) throws IOException {
    ListeningExcerpts.Comparison comparison = player.comparison;
    Run.File first = player.files.get(0);
    RenderResult result = comparison.results().get(0);
    boolean several = player.files.size() > 1;
    html.append(
            "<section class=\"listen\" id=\"listen"
                + number
                + "\" data-from=\""
                + comparison.from())
        .append("\" data-to=\"" + comparison.to() + "\"><h3>")
        .append(escape(several ? first.outcome().input() : first.name()) + mark(number))
        .append("</h3><p class=\"about\">From " + Spelling.clock(comparison.from()))
        .append(" to " + Spelling.clock(comparison.to()) + ". ")
        .append(
            player.files.size() < Collections.frequency(written, first.outcome().input())
                ? "To keep the page small, the variants that were changed least are left out. "
                : "")
        .append(aboutBefore(result))
        .append(result.format().channels() > 2 ? "The channels are mixed to stereo. " : "")
        .append(
            result.encoded() == null
                ? ""
                : (several ? "Each output" : "After")
                    + " is the decoded "
                    + escape(result.coding())
                    + ".")
        .append("</p>\n");
    choice("Before", "", comparison.excerpts().get(0), html);
    for (int i = 0; i < player.files.size(); i++) {
      Run.File file = player.files.get(i);

      choice(
          !several ? "After" : file.label().isEmpty() ? file.name() : file.label(),
          (several ? file.name() + ", " : "")
              + remarkOn(Objects.requireNonNull(file.outcome().result())),
          player.excerpts.get(i),
          html);
    }
    html.append("</section>\n");
  }

  /** These hold the audio and its outline for the script, and play it where scripts are off. */
  private static void choice(String name, String remark, Excerpt excerpt, Writer html)
      throws IOException {
    StringJoiner outline = new StringJoiner(" ");
    for (float peak : excerpt.outline()) {
      outline.add(Integer.toString(Math.round(100 * peak)));
    }
    double gainDb = excerpt.gainDb();
    html.append(
            "<label class=\"plain\" data-outline=\""
                + outline
                + "\"><b>"
                + escape(name)
                + "</b> <span>"
                + escape(remark))
        .append(
            Double.isNaN(gainDb)
                ? "silent here"
                : "played at " + Spelling.signed(gainDb, 1) + " dB")
        .append("</span><audio controls preload=\"none\" src=\"data:audio/wav;base64,")
        .append(
            Base64.getEncoder().encodeToString(excerpt.wav().bytes(0, (int) excerpt.wav().size())))
        .append("\"></audio></label>\n");
  }
}
