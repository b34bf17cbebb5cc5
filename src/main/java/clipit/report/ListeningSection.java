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
import java.util.stream.Stream;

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
    List<? extends Outcome<?>> outcomes = run.files().stream().map(Run.File::outcome).toList();
    written =
        outcomes.stream()
            .filter(one -> one.status() == Outcome.Status.OK)
            .map(Outcome::input)
            .toList();
    skipped = outcomes.stream().filter(one -> one.status() == Outcome.Status.UP_TO_DATE).count();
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
        Stream<Excerpt> own = files.stream().map(file -> ofResult.get(file.outcome().result()));
        players.add(new Player(comparison, files, own.toList()));
      }
    }
  }

  /** Returns what a file's row says of its player; nothing if it has none. */
  String link(Run.File file) {
    for (int i = 0; i < players.size(); i++) {
      List<Run.File> files = players.get(i).files;
      List<String> outputs = files.stream().map(own -> own.outcome().output()).toList();
      int side = outputs.indexOf(file.outcome().output());
      if (side >= 0) {
        boolean most =
            files.stream().mapToDouble(ListeningSection::takenDb).max().orElse(0) <= takenDb(file);
        String target = "href=\"#listen" + i + "\" data-side=\"" + (side + 1) + "\"";
        return " <a class=\"jump\" " + target + ">listen</a>" + (most ? mark(i) : "");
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
    String has = "Before already has the output's " + String.join(" and ", shared) + ". ";
    String filters = "Filters in the chain can make Difference louder than the change sounds. ";
    return (shared.isEmpty() ? "" : has) + (result.coloured() ? filters : "");
  }

  private static String remarkOn(RenderResult result) {
    MaskGauge.Reading estimate = result.audibility();
    String codec = result.encoded() == null ? "" : " (the codec's loss is not counted)";
    return estimate == null ? "" : "clipping " + estimate.verdict() + codec + ", ";
  }

  void write(Writer html) throws IOException {
    String none = "This run wrote no audio, so there is nothing to hear.";
    String some =
        "The choices of a player are equally loud, so that only their sound differs. They come from"
            + " the place where the change is most likely to be heard.";
    html.append("<h2>Listen</h2>\n<p>" + (players.isEmpty() ? none : some));
    if (!players.isEmpty() && players.size() < Set.copyOf(written).size()) {
      int count = players.size();
      String these =
          count == 1 ? "this is the one that was" : "these are the " + count + " that were";
      html.append(" Of the files that this run wrote, " + these + " changed most.");
    }
    if (skipped > 0) {
      String fix = "to hear all, run it without --update.";
      html.append(" Outputs that were up to date cannot be played (" + skipped + " here); " + fix);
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
    String name = escape(several ? first.outcome().input() : first.name());
    html.append("<section class=\"listen\" id=\"listen" + number + "\"")
        .append(" data-from=\"" + comparison.from() + "\" data-to=\"" + comparison.to() + "\">")
        .append("<h3>" + name + mark(number) + "</h3><p class=\"about\">")
        .append("From " + Spelling.clock(comparison.from()))
        .append(" to " + Spelling.clock(comparison.to()) + ". ");
    if (player.files.size() < Collections.frequency(written, first.outcome().input())) {
      html.append("To keep the page small, the variants that were changed least are left out. ");
    }
    String decoded =
        (several ? "Each output" : "After") + " is the decoded " + escape(result.coding());
    html.append(aboutBefore(result))
        .append(result.format().channels() > 2 ? "The channels are mixed to stereo. " : "")
        .append((result.encoded() == null ? "" : decoded + ".") + "</p>\n");
    choice("Before", "", comparison.excerpts().get(0), html);
    for (int i = 0; i < player.files.size(); i++) {
      Run.File file = player.files.get(i);
      String label = !several ? "After" : file.label().isEmpty() ? file.name() : file.label();
      String remark = remarkOn(Objects.requireNonNull(file.outcome().result()));
      choice(label, (several ? file.name() + ", " : "") + remark, player.excerpts.get(i), html);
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
    String gain =
        Double.isNaN(gainDb) ? "silent here" : "played at " + Spelling.signed(gainDb, 1) + " dB";
    byte[] wav = excerpt.wav().bytes(0, (int) excerpt.wav().size());
    html.append("<label class=\"plain\" data-outline=\"" + outline + "\">")
        .append("<b>" + escape(name) + "</b> <span>" + escape(remark) + gain + "</span>")
        .append("<audio controls preload=\"none\" src=\"data:audio/wav;base64,")
        .append(Base64.getEncoder().encodeToString(wav) + "\"></audio></label>\n");
  }
}
