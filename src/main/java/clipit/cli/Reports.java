package clipit.cli;

import clipit.batch.find.FileIdentity;
import clipit.batch.find.FoundInput;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.file.AtomicFile;
import clipit.key.SettingException;
import clipit.render.RenderOptions;
import clipit.report.CsvReport;
import clipit.report.HtmlReport;
import clipit.report.JsonReport;
import clipit.report.JunitReport;
import clipit.report.ReportData;
import clipit.report.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The reports that were asked for. They are checked before any audio is touched. */
final class Reports {
  static final Option<String> OF_RUN =
      Option.text(
          "--report",
          "FILE",
          ".html, .json, .csv, .xml (JUnit), or - for JSON on standard output; repeatable");
  static final Option<String> OF_ANALYSIS =
      Option.text("--report", "FILE", ".json, .csv or .xml (JUnit); repeatable");

  static final Option<String> TITLE =
      Option.text("--title", "TEXT", "the heading of the HTML report");

  private enum Kind {
    JSON,
    CSV,
    XML,
    HTML
  }

  private final Map<String, Kind> wanted = new LinkedHashMap<>();
  private final Console console;

  /** An HTML report can be made only of a run that processes audio, not of an analysis. */
  Reports(List<String> names, boolean ofRun, List<FoundInput> inputs, Console console) {
    this.console = console;
    for (String name : names) {
      wanted.put(
          Console.isStandardOutput(name) ? "-" : name,
          Console.isStandardOutput(name) ? Kind.JSON : checked(name, ofRun, inputs));
    }
  }

  private Kind checked(String name, boolean ofRun, List<FoundInput> inputs) {
    Path path = console.path(name);
    Kind kind =
        switch (FileKind.extension(path)) {
          case "json" -> Kind.JSON;
          case "csv" -> Kind.CSV;
          case "xml" -> Kind.XML;
          case "html", "htm" -> ofRun ? Kind.HTML : null;
          default -> Target.isSpecial(path) ? Kind.JSON : null;
        };
    if (kind == null) {
      throw new SettingException(
          "--report "
              + name
              + " is of no known kind; use "
              + (ofRun ? ".html, " : "")
              + ".json, .csv, .xml or -");
    }
    if (Files.isDirectory(path)) {
      throw new SettingException("--report " + name + " is a folder; name a file");
    }
    Object identity = FileIdentity.of(path);
    for (FoundInput input : inputs) {
      if (identity != null && identity.equals(FileIdentity.of(input.source().path()))) {
        throw new SettingException(
            "--report " + name + " would replace an input; choose another name");
      }
    }
    return kind;
  }

  boolean usesStandardOutput() {
    return wanted.containsKey("-");
  }

  boolean isEmpty() {
    return wanted.isEmpty();
  }

  /** What has to be measured for them and for the result lines. */
  RenderOptions.Detail detail(boolean quiet) {
    if (wanted.isEmpty()) {
      return quiet ? RenderOptions.Detail.NONE : RenderOptions.Detail.SUMMARY;
    }
    return wanted.containsValue(Kind.HTML)
        ? RenderOptions.Detail.PICTURES
        : RenderOptions.Detail.MEASURES;
  }

  /** A report is a log of the latest run, so it replaces an earlier one. */
  void write(ReportData data, @Nullable Run run) throws IOException {
    for (Map.Entry<String, Kind> report : wanted.entrySet()) {
      AtomicFile.Contents contents =
          switch (report.getValue()) {
            case JSON -> out -> JsonReport.write(data, out);
            case CSV -> out -> CsvReport.write(data, out);
            case XML -> out -> JunitReport.write(data, out);
            case HTML -> out -> HtmlReport.write(Objects.requireNonNull(run), out);
          };
      Path path = console.path(report.getKey());
      if (report.getKey().equals("-")) {
        contents.writeTo(console.out());
      } else if (Target.isSpecial(path)) {
        try (OutputStream out = Files.newOutputStream(path)) {
          contents.writeTo(out);
        }
      } else {
        AtomicFile.write(path, true, contents);
      }
    }
  }
}
