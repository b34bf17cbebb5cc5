package clipit.cli;

import clipit.batch.FileIdentity;
import clipit.batch.Job;
import clipit.batch.Outcome;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.file.AtomicFile;
import clipit.key.SettingException;
import clipit.render.RenderOptions.Detail;
import clipit.render.RenderResult;
import clipit.report.HtmlReport;
import clipit.report.JsonReport;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The reports that were asked for. They are checked before any audio is touched. */
final class Reports {
  static final Option<String> REPORT =
      Option.text("--report", "FILE", ".json, .html, or - for JSON on standard output; repeatable");

  private final Set<String> names;
  private final Console console;

  Reports(List<String> names, List<Job> jobs, Console console) {
    this.names = new LinkedHashSet<>(names);
    this.console = console;
    for (String name : names) {
      if (Console.isStandardOutput(name)) {
        if (jobs.size() == 1 && jobs.get(0).target().path() == null) {
          throw new SettingException(
              "audio and --report cannot both go to standard output; name a file for one");
        }
      } else {
        check(name, jobs);
      }
    }
  }

  private void check(String name, List<Job> jobs) {
    Path path = console.path(name);
    if (!isHtml(name) && !FileKind.extension(path).equals("json") && !Target.isSpecial(path)) {
      throw new SettingException(
          "--report " + name + " is of no known kind; use .json, .html or -");
    }
    if (Files.isDirectory(path)) {
      throw new SettingException("--report " + name + " is a folder; name a file");
    }
    Object identity = FileIdentity.of(path);
    for (Job job : jobs) {
      if (identity != null && identity.equals(FileIdentity.of(job.input().source().path()))) {
        throw new SettingException(
            "--report " + name + " would replace an input; choose another name");
      }
    }
  }

  private boolean isHtml(String name) {
    String extension = FileKind.extension(console.path(name));
    return extension.equals("html") || extension.equals("htm");
  }

  /** What has to be measured for them. */
  Detail detail(boolean quiet) {
    for (String name : names) {
      if (isHtml(name)) {
        return Detail.PICTURES;
      }
    }
    return !names.isEmpty() ? Detail.MEASURES : quiet ? Detail.NONE : Detail.SUMMARY;
  }

  /** A report is a log of the latest run, so it replaces an earlier one. */
  void write(String chain, List<Outcome<RenderResult>> outcomes) throws IOException {
    for (String name : names) {
      AtomicFile.Contents contents =
          isHtml(name)
              ? out -> HtmlReport.write(chain, outcomes, out)
              : out -> JsonReport.writeRun(chain, outcomes, out);
      Path path = console.path(name);
      if (Console.isStandardOutput(name)) {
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
