package clipit.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.batch.run.Outcome;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.function.Predicate;

/** A report as JUnit XML, which CI services show: a test case for each file. */
public final class JunitReport {
  private JunitReport() {}

  public static void write(ReportData data, OutputStream out) throws IOException {
    Writer xml = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite")
        .append(attribute("name", data.title))
        .append(count("tests", data, row -> true))
        .append(count("failures", data, row -> !row.exceeded().isEmpty()))
        .append(count("errors", data, row -> row.outcome().error() != null))
        .append(count("skipped", data, row -> isSkipped(row.outcome())) + ">");
    for (ReportData.Row row : data.rows) {
      xml.append("\n  " + testCase(row, data.title));
    }
    xml.append("\n</testsuite>\n</testsuites>\n").flush();
  }

  private static String count(String name, ReportData data, Predicate<ReportData.Row> counts) {
    return attribute(name, Long.toString(data.rows.stream().filter(counts).count()));
  }

  private static boolean isSkipped(Outcome<?> outcome) {
    return outcome.status() != Outcome.Status.OK && outcome.error() == null;
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + Markup.escape(value) + "\"";
  }

  private static String element(String name, String attributes, String content) {
    return "<" + name + attributes + ">" + content + "</" + name + ">";
  }

  private static String testCase(ReportData.Row row, String title) {
    Outcome<?> outcome = row.outcome();
    String error = outcome.error();
    String content = isSkipped(outcome) ? "<skipped/>" : "";
    if (error != null || !row.exceeded().isEmpty()) {
      String message = error != null ? error : String.join("; ", row.exceeded());
      String kind = error != null ? "error" : "failure";
      content = element(kind, attribute("message", message), Markup.escape(message));
    }
    if (!outcome.warningLines().isEmpty()) {
      content +=
          element("system-err", "", Markup.escape(String.join("; ", outcome.warningLines())));
    }
    // One input may have several outputs, and a case's name must be its own.
    String name = outcome.output().isEmpty() ? outcome.input() : outcome.output();
    return element("testcase", attribute("classname", title) + attribute("name", name), content);
  }
}
