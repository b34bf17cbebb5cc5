package clipit.cli;

import clipit.batch.find.FileIdentity;
import clipit.batch.find.FoundInput;
import clipit.batch.run.Outcome;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.file.AtomicFile;
import clipit.key.SettingException;
import clipit.render.listen.ListeningExcerpts;
import clipit.render.settings.Delivery;
import clipit.render.settings.RenderOptions.Detail;
import clipit.report.Analysis;
import clipit.report.CsvReport;
import clipit.report.EarlierReport;
import clipit.report.HtmlReport;
import clipit.report.JsonReport;
import clipit.report.JunitReport;
import clipit.report.ReportData;
import clipit.report.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The reports that were asked for. They are checked before any audio is touched. */
final class Reports {
  static final Option<String> OF_RUN =
      Option.text("--report", "FILE", ".html, .json, .csv, .xml (JUnit), or - to print JSON");
  static final Option<String> OF_ANALYSIS =
      Option.text("--report", "FILE", ".json, .csv or .xml (JUnit); repeatable");

  static final Option<String> TITLE =
      Option.text("--title", "TEXT", "the heading of the HTML report");

  static final Option<String> LISTEN =
      Option.flag("--listen", "let the HTML report play before and after, equally loud");
  static final Option<String> JSON = Option.flag("--json", "print JSON instead of a table");
  static final Option<String> FORCE =
      Option.flag("-f --force", "let a report replace a file that is no report");

  private enum Kind {
    JSON,
    CSV,
    XML,
    HTML
  }

  private final Map<String, Kind> wanted = new LinkedHashMap<>();
  private final Console console;
  private final boolean forced;
  private final boolean updates;
  private final boolean quiet;
  private final boolean verbose;

  /** This is null unless the report is to play audio. */
  final @Nullable ListeningExcerpts excerpts;

  /** An HTML report can be made only of a run that processes audio, not of an analysis. */
  Reports(Arguments arguments, boolean ofRun, List<FoundInput> inputs, Console console)
      throws IOException {
    this.console = console;
    forced = arguments.has(FORCE);
    updates = ofRun && arguments.has(Destinations.UPDATE);
    quiet = arguments.has(InputOptions.QUIET);
    verbose = arguments.has(InputOptions.VERBOSE);
    List<String> names = arguments.all(OF_RUN);
    if (arguments.has(JSON)) {
      names.add("-");
    }
    for (String name : names) {
      if (Console.isStandardOutput(name)) {
        wanted.put("-", Kind.JSON);
      } else {
        wanted.put(name, kindOf(name, ofRun));
        refuseInputs(name, arguments, inputs);
        if (!mayWrite(console.path(name))) {
          throw new SettingException(inTheWay(name));
        }
      }
    }
    excerpts = arguments.has(LISTEN) ? new ListeningExcerpts() : null;
    if (excerpts != null && !wanted.containsValue(Kind.HTML)) {
      throw new SettingException("--listen needs an HTML report; add --report report.html");
    }
    if (arguments.has(TITLE) && !wanted.containsValue(Kind.HTML)) {
      console.complain("warning: --title is for an HTML report; add --report report.html");
    }
  }

  private Kind kindOf(String name, boolean ofRun) {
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
      String kinds = (ofRun ? ".html, " : "") + ".json, .csv, .xml or -";
      throw new SettingException(
          "--report " + name + " is of no kind that this writes; use " + kinds);
    }
    if (Files.isDirectory(path)) {
      throw new SettingException("--report " + name + " is a folder; name a file");
    }
    return kind;
  }

  private void refuseInputs(String name, Arguments arguments, List<FoundInput> inputs) {
    Object identity = FileIdentity.of(console.path(name));
    List<@Nullable Path> read = new ArrayList<>();
    inputs.forEach(input -> read.add(input.source().path()));
    arguments.all(InputOptions.FILES_FROM).forEach(list -> read.add(console.path(list)));
    arguments.all(ChainOptions.CHAIN_FILE).forEach(chain -> read.add(console.path(chain)));
    if (identity != null && read.stream().map(FileIdentity::of).anyMatch(identity::equals)) {
      throw new SettingException(
          "--report " + name + " would replace an input; choose another name");
    }
  }

  private boolean mayWrite(Path path) throws IOException {
    return forced || !Files.isRegularFile(path) || EarlierReport.isEmptyOrReport(path);
  }

  private static String inTheWay(String name) {
    String fix = "; choose another name, or add --force";
    return "--report " + name + " would replace a file that is no report of clipit's" + fix;
  }

  boolean usesStandardOutput() {
    return wanted.containsKey("-");
  }

  boolean isEmpty() {
    return wanted.isEmpty();
  }

  /**
   * Returns what has to be measured for them and for the result lines. Meters would slow a plain
   * run by a quarter, so its line gives no levels.
   */
  Detail detail(Delivery delivery) {
    if (wanted.isEmpty()) {
      boolean ofLevels = verbose || delivery.has(Delivery.CEILING) || !delivery.levels().isEmpty();
      Detail told = ofLevels ? Detail.LEVELS : Detail.SUMMARY;
      return quiet ? Detail.NONE : told;
    }
    return excerpts != null
        ? Detail.AUDIO
        : wanted.containsValue(Kind.HTML) ? Detail.PICTURES : Detail.MEASURES;
  }

  void write(Analysis analysis) throws IOException {
    write(ReportData.ofAnalysis(analysis), null);
  }

  void write(Run run) throws IOException {
    write(ReportData.of(run), run);
  }

  /**
   * A report is a log of the latest run, so it replaces an earlier one. Only a page that plays
   * audio outlasts a run that has none for it, unless that is an update with a failure to tell.
   */
  private void write(ReportData data, @Nullable Run run) throws IOException {
    Predicate<Run.File> isNews =
        file -> file.isWritten() || (updates && file.outcome().status() == Outcome.Status.FAILED);
    boolean unheard = excerpts != null && run != null && run.files().stream().noneMatch(isNews);
    for (Map.Entry<String, Kind> report : wanted.entrySet()) {
      AtomicFile.Contents contents =
          switch (report.getValue()) {
            case JSON -> out -> JsonReport.write(data, out);
            case CSV -> out -> CsvReport.write(data, out);
            case XML -> out -> JunitReport.write(data, out);
            case HTML -> out -> HtmlReport.write(Objects.requireNonNull(run), excerpts, out);
          };
      Path path = console.path(report.getKey());
      if (report.getKey().equals("-")) {
        contents.writeTo(console.out());
      } else if (Target.isSpecial(path)) {
        try (OutputStream out = Files.newOutputStream(path)) {
          contents.writeTo(out);
        }
      } else if (unheard && report.getValue() == Kind.HTML && EarlierReport.playsAudio(path)) {
        if (!quiet) {
          console.complain(
              report.getKey() + " is left as it is, since this run has nothing to play");
        }
      } else if (mayWrite(path)) {
        AtomicFile.write(path, true, contents);
      } else {
        throw new IOException(inTheWay(report.getKey()));
      }
    }
  }
}
