package clipit.cli;

import static clipit.key.Spelling.fixed;

import clipit.batch.Job;
import clipit.batch.Outcome;
import clipit.batch.Outcome.Status;
import clipit.batch.RenderBatch;
import clipit.chain.ChainSpec;
import clipit.key.Spelling;
import clipit.render.RenderOptions;
import clipit.render.RenderResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The main command: inputs through a chain to outputs. */
final class ProcessCommand implements Command {
  private static final Option<String> DRY_RUN =
      Option.flag("-n --dry-run", "show the resolved chain and the files; write nothing");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "clipit",
        "Clip and saturate audio files, changing nothing but the sound.",
        List.of(
            "clipit in.wav out.wav --type tanh --drive 6",
            "clipit in.wav out.wav --chain \"drive=12dB,mode=tape,mix=0.7,oversample=4\"",
            "clipit stems/ --out-dir done/ --preset tape-glue --report report.html",
            "clipit mix.wav master.wav --preset master-clip --loudness -11 --push --ceiling -1dBTP",
            "clipit hits/ --out-dir done/ --type hard --threshold -3 --relative peak"),
        List.of(
            "clipit IN OUT [OPTIONS]  one file; - is standard input or output",
            "clipit INPUT... -o DIR  files and folders; also DIR OUTDIR",
            "clipit analyze|plot|list  measure files, draw a chain, explain curves; each has"
                + " --help"),
        List.of(
            ChainOptions.SOUND,
            DeliveryOptions.GROUP,
            Syntax.Group.of(
                "Files",
                Destinations.OUT_DIR,
                Destinations.IN_PLACE,
                Destinations.FORCE,
                Destinations.SKIP_EXISTING,
                InputOptions.FILES_FROM,
                InputOptions.NULL),
            Syntax.Group.of(
                "Running",
                Reports.REPORT,
                DRY_RUN,
                InputOptions.JOBS,
                InputOptions.SHARD,
                InputOptions.QUIET,
                InputOptions.VERBOSE),
            ChainOptions.FINE_TUNING),
        ChainOptions.OF_CURVES,
        List.of(
            ChainOptions.curveFlags(),
            "Exit status: 0 done, 1 a file failed, 2 usage or chain error."));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    long start = System.nanoTime();
    ChainSpec chain = ChainOptions.read(arguments, console);
    InputOptions inputs = new InputOptions(arguments, console);
    int threads = inputs.threads();
    List<Job> all = new Destinations(arguments, inputs, console).plan();
    Reports reports = new Reports(arguments.all(Reports.REPORT), all, console);
    RenderOptions options =
        DeliveryOptions.read(arguments, chain, reports.detail(arguments.has(InputOptions.QUIET)));
    RenderBatch batch =
        new RenderBatch(all, inputs.shard(), options, arguments.has(Destinations.SKIP_EXISTING));
    List<Job> jobs = batch.jobs();
    if (arguments.has(DRY_RUN)) {
      console.print(dryRun(chain, jobs, arguments.has(Destinations.SKIP_EXISTING)));
      return ExitStatus.DONE;
    }
    if (arguments.has(InputOptions.VERBOSE)) {
      console.say("chain: " + chain);
    }

    List<Outcome<RenderResult>> outcomes;
    ResultLine line =
        new ResultLine(arguments.has(InputOptions.VERBOSE), ChainOptions.isDefault(arguments));
    try (Narrator<RenderResult> narrator =
        new Narrator<>(Job.inputs(jobs), arguments, console, line)) {
      outcomes = batch.run(threads, narrator);
    }
    boolean single = jobs.size() == 1 && !jobs.get(0).makesFolders();
    if (!arguments.has(InputOptions.QUIET) && (!single || arguments.has(InputOptions.VERBOSE))) {
      console.say(summary(outcomes, (System.nanoTime() - start) / 1e9));
    }
    reports.write(chain.toString(), Advice.addTo(outcomes));
    if (single && outcomes.get(0).status() == Status.PIPE_CLOSED) {
      return ExitStatus.PIPE_CLOSED;
    }
    return Outcome.count(outcomes, Status.FAILED) > 0 ? ExitStatus.FILE_FAILED : ExitStatus.DONE;
  }

  private static String dryRun(ChainSpec chain, List<Job> jobs, boolean skipExisting) {
    StringBuilder text = new StringBuilder("chain: " + chain + "\n");
    for (Job job : jobs) {
      Path input = job.input().source().path();
      text.append(Spelling.printable(job.input().source().name() + " -> " + job.target().name()));
      if (job.input().obstacle() != null) {
        text.append(" (" + job.input().obstacle() + ")");
      } else if (job.isBlocked()) {
        text.append(
            skipExisting ? " (exists: would be skipped)" : " (exists: would fail without --force)");
      } else if (input != null && !Files.isReadable(input)) {
        text.append(" (the input cannot be read)");
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String summary(List<Outcome<RenderResult>> outcomes, double seconds) {
    double audio = 0;
    for (Outcome<RenderResult> outcome : outcomes) {
      RenderResult rendering = outcome.result();
      audio += rendering == null ? 0 : rendering.seconds();
    }
    return Outcome.count(outcomes, Status.OK)
        + " done, "
        + Outcome.count(outcomes, Status.SKIPPED)
        + " skipped, "
        + Outcome.count(outcomes, Status.FAILED)
        + " failed; "
        + fixed(audio, 1)
        + " s of audio in "
        + fixed(seconds, 1)
        + " s";
  }
}
