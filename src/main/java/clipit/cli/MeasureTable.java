package clipit.cli;

import static clipit.key.Spelling.fixed;
import static clipit.meter.Measure.Column.ESSENTIAL;

import clipit.key.Spelling;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.render.settings.Delivery;
import clipit.report.AlbumMeasures;
import clipit.report.Analysis;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * The table of {@code analyze}, a line for each file. Where the width is not enough, the least
 * telling columns go first, and then the beginnings of long names.
 */
final class MeasureTable {
  private static final int GAP = 2;
  private static final int SHORTEST_NAME = 16;

  private static final String DUAL_MONO =
      "Mono is measured as it plays on two speakers; a plain meter shows 3 LU less.\n";

  private MeasureTable() {}

  /** A measure that has a limit keeps its column, whatever its rank. */
  static String of(Analysis analysis, List<Measure> limited, Delivery delivery, int width) {
    boolean dualMono = delivery.has(Delivery.DUAL_MONO);
    String whole = delivery.has(Delivery.STEMS) ? "(sum)" : "(album)";
    boolean mono = false;
    List<String> names = new ArrayList<>(List.of("file", ""));
    Map<Measure, List<String>> cells = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      if (measure.column() != null) {
        cells.put(
            measure, new ArrayList<>(List.of(columnOf(measure).title(), measure.scale().unit())));
      }
    }
    BiConsumer<String, Measures> addRow =
        (name, measures) -> {
          names.add(Spelling.printable(name));
          cells.forEach((measure, texts) -> texts.add(cell(measure, measures)));
        };
    for (Analysis.File file : analysis.files()) {
      Measures measures = file.outcome().result();
      if (measures != null) {
        addRow.accept(file.outcome().input(), measures);
        mono |= measures.channels() == 1;
      }
    }
    for (AlbumMeasures album : analysis.albums().values()) {
      addRow.accept(
          album.name().equals(".") ? whole : album.name() + " " + whole, album.measures());
    }
    for (int rank = 0; rank < ESSENTIAL && used(cells) + widest(names) > width; rank++) {
      int dropped = rank;
      cells.keySet().removeIf(one -> columnOf(one).rank() == dropped && !limited.contains(one));
    }
    List<StringBuilder> lines = new ArrayList<>();
    names.forEach(name -> lines.add(new StringBuilder()));
    for (List<String> texts : cells.values()) {
      int widest = widest(texts);
      for (int row = 0; row < texts.size(); row++) {
        String text = texts.get(row);
        lines.get(row).append(" ".repeat(widest - text.length()) + text + " ".repeat(GAP));
      }
    }
    int room = Math.max(SHORTEST_NAME, width - used(cells));
    StringBuilder table = new StringBuilder();
    for (int row = 0; row < names.size(); row++) {
      table.append((lines.get(row) + shortened(names.get(row), room)).stripTrailing()).append('\n');
    }
    return table + (dualMono && mono ? DUAL_MONO : "");
  }

  private static String cell(Measure measure, Measures measures) {
    return fixed(measure.scale().shown(measures.get(measure)), columnOf(measure).decimals());
  }

  private static Measure.Column columnOf(Measure measure) {
    return Objects.requireNonNull(measure.column());
  }

  private static int used(Map<Measure, List<String>> cells) {
    return cells.values().stream().mapToInt(texts -> widest(texts) + GAP).sum();
  }

  private static int widest(List<String> texts) {
    return texts.stream().mapToInt(MeasureTable::columns).max().orElse(0);
  }

  private static String shortened(String name, int room) {
    if (columns(name) <= room) {
      return name;
    }
    String end = name;
    while (!end.isEmpty() && columns(end) + 3 > room) {
      end = end.substring(end.offsetByCodePoints(0, 1));
    }
    return "..." + end;
  }

  /** Returns how wide a terminal draws the text: East Asian letters and emoji take two columns. */
  private static int columns(String text) {
    int columns = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int c = text.codePointAt(at);
      boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFF60) || c >= 0x1F300;
      columns += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
    }
    return columns;
  }
}
