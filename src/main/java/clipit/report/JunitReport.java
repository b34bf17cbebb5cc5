package clipit.report;

import clipit.batch.Outcome;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Findings as JUnit XML, which CI services show: a test case for each file. */
public final class JunitReport {
  private JunitReport() {}

  public static void write(Findings findings, OutputStream out) throws IOException {
    int failures = 0;
    int errors = 0;
    int skipped = 0;
    for (Findings.Row row : findings.rows()) {
      failures += row.exceeded().isEmpty() ? 0 : 1;
      errors += row.outcome().error() == null ? 0 : 1;
      skipped += isSkipped(row.outcome()) ? 1 : 0;
    }
    Writer xml = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite")
        .append(attribute("name", findings.title()) + attribute("tests", findings.rows().size()))
        .append(
            attribute("failures", failures)
                + attribute("errors", errors)
                + attribute("skipped", skipped)
                + ">\n");
    for (Findings.Row row : findings.rows()) {
      xml.append(testCase(row, findings.title()));
    }
    xml.append("</testsuite>\n</testsuites>\n").flush();
  }

  private static boolean isSkipped(Outcome<?> outcome) {
    return outcome.result() == null && outcome.error() == null;
  }

  private static String testCase(Findings.Row row, String title) {
    Outcome<?> outcome = row.outcome();
    // One input may have several outputs, and a case's name must be its own.
    String name = outcome.output().isEmpty() ? outcome.input() : outcome.output();
    StringBuilder xml =
        new StringBuilder(
            "  <testcase" + attribute("classname", title) + attribute("name", name) + ">");
    String error = outcome.error();
    if (error != null) {
      xml.append(verdict("error", error));
    } else if (!row.exceeded().isEmpty()) {
      xml.append(verdict("failure", String.join("; ", row.exceeded())));
    } else if (isSkipped(outcome)) {
      xml.append("<skipped/>");
    }
    if (!outcome.warningLines().isEmpty()) {
      xml.append(
          "<system-err>"
              + Markup.escape(String.join("; ", outcome.warningLines()))
              + "</system-err>");
    }
    return xml + "</testcase>\n";
  }

  private static String verdict(String element, String message) {
    return "<"
        + element
        + attribute("message", message)
        + ">"
        + Markup.escape(message)
        + "</"
        + element
        + ">";
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + Markup.escape(value.toString()) + "\"";
  }
}
