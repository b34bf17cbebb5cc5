package clipit.cli;

import static clipit.key.Spelling.fixed;

import clipit.batch.AnalysisWork;
import clipit.batch.Batch;
import clipit.batch.FoundInput;
import clipit.batch.Outcome;
import clipit.batch.Shard;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.meter.Measures;
import clipit.report.JsonReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Measures files, and can serve as a gate. */
final class AnalyzeCommand implements Command {
  private static final String ROW = "%8s %7s %3s %7s %9s %7s %6s %8s %9s %8s  %s\n";

  private static final Option<String> JSON = Option.flag("--json", "print JSON instead of a table");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "analyze",
        "Measure peak, true peak, loudness and more.",
        List.of(
            "clipit analyze mix.wav",
            "clipit analyze done/ --max-true-peak -1 --min-loudness -15 --json"),
        List.of("clipit analyze INPUT...  files and folders, or - for standard input"),
        List.of(
            Limits.group(),
            Syntax.Group.of("Output", JSON, InputOptions.QUIET, InputOptions.VERBOSE),
            Syntax.Group.of(
                "Inputs",
                InputOptions.FILES_FROM,
                InputOptions.NULL,
                InputOptions.JOBS,
                InputOptions.SHARD)),
        List.of(),
        List.of("Exit status: 0 done, 1 a file failed, 2 usage error, 3 a limit exceeded."));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Limits limits = new Limits(arguments);
    InputOptions options = new InputOptions(arguments, console);
    int threads = options.threads();
    List<FoundInput> inputs = inputs(arguments, options);
    List<Outcome<Measures>> outcomes;
    try (Narrator<Measures> narrator =
        new Narrator<>(
            inputs,
            arguments,
            console,
            arguments.has(InputOptions.VERBOSE) ? measures -> "measured" : null)) {
      outcomes =
          Advice.addTo(Batch.run(inputs.size(), new AnalysisWork(inputs), threads, narrator));
    }
    if (arguments.has(JSON)) {
      JsonReport.writeAnalysis(outcomes, limits::exceededBy, console.out());
    } else if (Outcome.count(outcomes, Outcome.Status.OK) > 0) {
      console.print(table(outcomes));
    }
    boolean exceeded = false;
    for (Outcome<Measures> outcome : outcomes) {
      Measures measures = outcome.result();
      for (String limit : measures == null ? List.<String>of() : limits.exceededBy(measures)) {
        console.complain(outcome.input() + ": " + limit);
        exceeded = true;
      }
    }
    if (Outcome.count(outcomes, Outcome.Status.FAILED) > 0) {
      return ExitStatus.FILE_FAILED;
    }
    return exceeded ? ExitStatus.LIMIT_EXCEEDED : ExitStatus.DONE;
  }

  private static List<FoundInput> inputs(Arguments arguments, InputOptions options) {
    List<String> operands = arguments.operands();
    if (operands.size() == 1
        && Console.isStandardInput(operands.get(0))
        && !arguments.has(InputOptions.FILES_FROM)) {
      return List.of(options.single("-"));
    }
    Shard shard = options.shard();
    List<FoundInput> inputs = new ArrayList<>(options.find(operands, null));
    if (inputs.isEmpty()) {
      throw new SettingException(
          "the list of files is empty, so nothing was checked; name files or folders");
    }
    inputs.removeIf(input -> !shard.holds(input.relative()));
    // A gate must not start to fail over files that it has never been asked about.
    inputs.replaceAll(
        input ->
            input.optional()
                    && input.obstacle() == null
                    && !operands.contains(input.source().name())
                ? input.leftOut("a file of this kind is measured only if it is named")
                : input);
    return inputs;
  }

  /** The name comes last, so that no name can push the columns out of line. */
  private static String table(List<Outcome<Measures>> outcomes) {
    StringBuilder table = new StringBuilder();
    table.append(
        String.format(
            ROW,
            "length",
            "rate",
            "ch",
            "peak",
            "true peak",
            "RMS",
            "crest",
            "loudness",
            "DC",
            "clipped",
            "file"));
    table
        .append(
            String.format(
                    ROW, "s", "Hz", "", "dBFS", "dBTP", "dBFS", "dB", "LUFS", "offset", "samples",
                    "")
                .stripTrailing())
        .append('\n');
    for (Outcome<Measures> outcome : outcomes) {
      Measures m = outcome.result();
      if (m != null) {
        table.append(
            String.format(
                ROW,
                fixed((double) m.frames() / m.sampleRate(), 2),
                m.sampleRate(),
                m.channels(),
                fixed(m.peakDbfs(), 2),
                fixed(m.truePeakDbtp(), 2),
                fixed(m.rmsDbfs(), 2),
                fixed(m.crestDb(), 2),
                fixed(m.loudnessLufs(), 2),
                fixed(m.dcOffset(), 6),
                m.clippedSamples(),
                Spelling.printable(outcome.input())));
      }
    }
    return table.toString();
  }
}
