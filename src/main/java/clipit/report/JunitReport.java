package clipit.report;

import clipit.batch.run.Outcome;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Predicate;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A report as JUnit XML, which CI services show: a test case for each file. */
public final class JunitReport {
  private JunitReport() {}

  public static void write(ReportData data, OutputStream out) throws IOException {
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      open(xml, "\n", "testsuites");
      open(xml, "\n", "testsuite");
      xml.writeAttribute("name", data.title);
      xml.writeAttribute("tests", count(data, row -> true));
      xml.writeAttribute("failures", count(data, row -> !row.exceeded().isEmpty()));
      xml.writeAttribute("errors", count(data, row -> row.outcome().error() != null));
      xml.writeAttribute("skipped", count(data, row -> isSkipped(row.outcome())));
      for (ReportData.Row row : data.rows) {
        writeCase(xml, row, data.title);
      }
      for (int level = 0; level < 2; level++) {
        xml.writeCharacters("\n");
        xml.writeEndElement();
      }
      xml.writeCharacters("\n");
      xml.flush();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException io ? io : new IOException(e);
    }
  }

  private static String count(ReportData data, Predicate<ReportData.Row> counts) {
    return Long.toString(data.rows.stream().filter(counts).count());
  }

  private static boolean isSkipped(Outcome<?> outcome) {
    return outcome.status() != Outcome.Status.OK && outcome.error() == null;
  }

  private static void open(XMLStreamWriter xml, String space, String element)
      throws XMLStreamException {
    xml.writeCharacters(space);
    xml.writeStartElement(element);
  }

  private static void writeCase(XMLStreamWriter xml, ReportData.Row row, String title)
      throws XMLStreamException {
    Outcome<?> outcome = row.outcome();
    open(xml, "\n  ", "testcase");
    xml.writeAttribute("classname", title);
    // One input may have several outputs, and a case's name must be its own.
    xml.writeAttribute(
        "name", Markup.legal(outcome.output().isEmpty() ? outcome.input() : outcome.output()));
    String error = outcome.error();
    if (error != null || !row.exceeded().isEmpty()) {
      String message = Markup.legal(error != null ? error : String.join("; ", row.exceeded()));
      xml.writeStartElement(error != null ? "error" : "failure");
      xml.writeAttribute("message", message);
      xml.writeCharacters(message);
      xml.writeEndElement();
    } else if (isSkipped(outcome)) {
      xml.writeEmptyElement("skipped");
    }
    if (!outcome.warningLines().isEmpty()) {
      xml.writeStartElement("system-err");
      xml.writeCharacters(Markup.legal(String.join("; ", outcome.warningLines())));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
