package clipit.report;

import static clipit.report.Markup.escape;

import clipit.batch.run.Outcome.Status;
import clipit.key.Spelling;
import clipit.render.ListeningExcerpts;
import clipit.render.RenderResult;
import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** The part of the HTML report that plays before and after. Its script adds the controls. */
final class ListeningSection {
  private ListeningSection() {}

  static void write(Run run, ListeningExcerpts excerpts, Writer html) throws IOException {
    IdentityHashMap<RenderResult, String> outputs = new IdentityHashMap<>();
    for (Run.File file : run.files()) {
      RenderResult result = file.outcome().result();
      if (result != null && file.outcome().status() == Status.OK) {
        outputs.put(result, file.name());
      }
    }
    List<ListeningExcerpts.Pair> pairs =
        excerpts.pairs().stream().filter(pair -> outputs.containsKey(pair.result())).toList();
    html.append("<h2>Listen</h2>\n<p>")
        .append(
            pairs.isEmpty()
                ? "This run wrote no audio, so there is nothing to hear."
                : "Before and after are equally loud, and come from where the chain and the ceiling"
                    + " did most.");
    if (!pairs.isEmpty() && pairs.size() < run.files().size()) {
      html.append(
          " Of the files that this run wrote, these are the "
              + pairs.size()
              + " that were changed most.");
    }
    html.append("</p>\n");
    for (ListeningExcerpts.Pair pair : pairs) {
      html.append("<section class=\"listen\"><h3>")
          .append(escape(Objects.requireNonNull(outputs.get(pair.result()))))
          .append("</h3><p class=\"about\">From " + Spelling.clock(pair.from()))
          .append(" to " + Spelling.clock(pair.to()) + ". ")
          .append(
              pair.result().encoded() == null
                  ? ""
                  : "After is the decoded " + escape(pair.result().coding()) + ". ")
          .append(
              "Matching gains: "
                  + gain(pair.before())
                  + " before, "
                  + gain(pair.after())
                  + " after.</p>\n");
      player("Before", pair.before(), html);
      player("After", pair.after(), html);
      html.append("</section>\n");
    }
    html.append("<style>\n" + HtmlReport.resource("listen.css") + "</style>\n")
        .append("<script>\n" + HtmlReport.resource("listen.js") + "</script>\n");
  }

  private static String gain(ListeningExcerpts.Side side) {
    return (side.gainDb() > 0 ? "+" : "") + Spelling.fixed(side.gainDb(), 1) + " dB";
  }

  /** These hold the audio for the script, and play it where scripts are off. */
  private static void player(String name, ListeningExcerpts.Side side, Writer html)
      throws IOException {
    html.append(
            "<label class=\"plain\">"
                + name
                + "<audio controls preload=\"none\" src=\"data:audio/wav;base64,")
        .append(Base64.getEncoder().encodeToString(side.wav().bytes(0, (int) side.wav().size())))
        .append("\"></audio></label>\n");
  }
}
