package clipit.report;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * ReportData as a table, to RFC 4180. Columns are named as in JSON, with dots for nested fields.
 */
public final class CsvReport {
  private static final Set<String> PATHS = Set.of("path", "input", "output");
  private static final String FORMULA_STARTS = "=+-@ \t\r\n'";

  private CsvReport() {}

  public static void write(ReportData data, OutputStream out) throws IOException {
    Fields specimen = data.specimen.flat();
    List<String> columns = new ArrayList<>(specimen.values.keySet());
    columns.sort(Comparator.comparing(specimen::releaseOf));
    Writer csv = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    // A spreadsheet needs the mark to read UTF-8, but it trips other readers, so ASCII has none.
    boolean ascii =
        data.rows.stream()
            .map(row -> row.outcome().input() + row.outcome().output())
            .allMatch(names -> names.chars().allMatch(c -> c < 128));
    csv.append(ascii ? "" : "\uFEFF").append(String.join(",", columns)).append("\r\n");
    for (ReportData.Row row : data.rows) {
      Map<String, Object> cells = row.fields().get().flat().values;
      StringJoiner line = new StringJoiner(",", "", "\r\n");
      for (String column : columns) {
        line.add(cell(cells.getOrDefault(column, Fields.NOTHING), PATHS.contains(column)));
      }
      csv.append(line.toString());
    }
    csv.flush();
  }

  private static String cell(Object value, boolean path) {
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof List<?> lines) {
      return text(lines.stream().map(Object::toString).collect(Collectors.joining(" | ")), false);
    }
    return value.equals(Fields.NOTHING) ? "" : text(value.toString(), path);
  }

  /** What a spreadsheet would work out is kept as text; a path so that it still finds its file. */
  private static String text(String text, boolean path) {
    boolean formula = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    boolean number = path && text.matches("(?i)[\\d.(][\\d.,:/e%() -]*|true|false");
    String safe = !formula && !number ? text : (path && !text.equals("-") ? "./" : "'") + text;
    return safe.matches("[^\",;\\t\\r\\n]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
