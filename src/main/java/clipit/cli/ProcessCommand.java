package clipit.cli;

import static clipit.key.Spelling.fixed;

import clipit.batch.Candidate;
import clipit.batch.JobSettings;
import clipit.batch.RenderBatch;
import clipit.batch.plan.Job;
import clipit.batch.run.Outcome;
import clipit.batch.run.Outcome.Status;
import clipit.chain.PreparedChain;
import clipit.key.SettingException;
import clipit.key.Value;
import clipit.render.RenderResult;
import clipit.render.listen.ListeningExcerpts;
import clipit.render.settings.Delivery;
import clipit.render.settings.RenderOptions;
import clipit.report.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
            "clipit mix.wav out.wav --preset master --loudness -11 --push --ceiling -1dBTP",
            "clipit episode.wav episode.mp3 --target podcast"),
        List.of(
            "clipit IN OUT [OPTIONS]  one file; - is standard input or output",
            "clipit INPUT... -o DIR  files and folders; also DIR OUTDIR",
            "clipit analyze|plot|list  measure, draw or explain; each has --help"),
        List.of(
            ChainOptions.SOUND,
            DeliveryOptions.common(),
            Syntax.Group.of(
                "Files",
                Destinations.OUT_DIR,
                Destinations.FORMAT,
                Destinations.FORCE,
                Destinations.IN_PLACE,
                Reports.OF_RUN,
                Reports.LISTEN,
                DRY_RUN,
                InputOptions.QUIET,
                InputOptions.VERBOSE),
            DeliveryOptions.raw(),
            DeliveryOptions.others(),
            Syntax.Group.of(
                "Builds and data sets",
                Destinations.UPDATE,
                PruneOption.PRUNE,
                Destinations.SKIP_EXISTING,
                InputOptions.INCLUDE,
                InputOptions.EXCLUDE,
                InputOptions.VIDEO,
                InputOptions.FILES_FROM,
                InputOptions.NULL,
                InputOptions.BASE,
                Destinations.SUFFIX,
                Destinations.KEEP_TIMES,
                Reports.TITLE,
                Destinations.VARIANTS,
                ChainOptions.SEED,
                InputOptions.JOBS,
                InputOptions.SHARD)),
        ChainOptions.unlisted(),
        List.of(
            ChainOptions.fineTuningFlags(),
            ChainOptions.curveFlags(),
            "Exit status: 0 done, 1 a file failed, 2 usage or chain error."));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    long start = System.nanoTime();
    Candidates listed = Candidates.read(arguments, console);
    InputOptions inputs = new InputOptions(arguments, console);
    int threads = inputs.threads();
    Destinations destinations = new Destinations(arguments, listed, inputs, console);
    List<Job> planned = destinations.plan();
    PruneOption pruning =
        new PruneOption(arguments, destinations.batchFolder(), planned, inputs, console);
    List<Job> all = pruning.withoutOrphansAsInputs(planned);
    Candidates candidates = listed.fitted(all.stream().map(Job::target).toList());
    Delivery delivery = candidates.first().delivery();
    Reports reports = new Reports(arguments, true, Job.inputs(all), console);
    boolean piped = !all.isEmpty() && all.get(0).target().path() == null;
    warnOfDraws(candidates, piped, arguments, console);
    if (reports.usesStandardOutput() && piped) {
      throw new SettingException(
          "audio and --report cannot both go to standard output; name a file for one");
    }
    boolean quiet = arguments.has(InputOptions.QUIET);
    PreparedChain chain = new PreparedChain(candidates.first().chain().first());
    RenderOptions options = new RenderOptions(chain, delivery, reports.detail(delivery));
    boolean variants = arguments.has(Destinations.VARIANTS);
    long seed = ChainOptions.seed(arguments);
    JobSettings settings =
        new JobSettings(options, candidates.all(), candidates.inTurn(), variants, seed);
    try (ListeningExcerpts excerpts = reports.excerpts;
        RenderBatch batch =
            new RenderBatch(all, inputs.shard(), settings, destinations.policy(), threads)) {
      if (arguments.has(DRY_RUN)) {
        boolean preset = !ChainOptions.isGiven(arguments) && !delivery.has(Delivery.STEMS);
        String target =
            DeliveryOptions.targetLine(delivery, preset, destinations.takesTargetsFormat);
        console.print(
            target + DryRun.of(candidates.chains(), settings, batch) + pruning.describe());
        return ExitStatus.DONE;
      }
      if (excerpts != null) {
        batch.offerAudioTo(excerpts);
      }
      if (arguments.has(InputOptions.VERBOSE)) {
        console.say("chain: " + candidates.chains());
      }
      List<Outcome<RenderResult>> outcomes = runPrinting(batch, settings, arguments, console);

      List<String> pruned = pruning.run(quiet);
      boolean single = outcomes.size() == 1 && !batch.jobs().get(0).makesFolders();
      if (!quiet) {
        conclude(outcomes, single && !arguments.has(InputOptions.VERBOSE), start, console);
      }
      if (!reports.isEmpty()) {
        reports.write(
            described(
                arguments, candidates, settings, batch.jobs(), Advice.addTo(outcomes), pruned));
      }
      if (single && outcomes.get(0).status() == Status.PIPE_CLOSED) {
        return ExitStatus.PIPE_CLOSED;
      }
      return Outcome.count(outcomes, Status.FAILED) > 0 ? ExitStatus.FILE_FAILED : ExitStatus.DONE;
    }
  }

  private static List<Outcome<RenderResult>> runPrinting(
      RenderBatch batch, JobSettings settings, Arguments arguments, Console console)
      throws IOException {
    StatusPrinter.Describer<RenderResult> describer =
        (file, result, hints) -> {
          Job job = batch.jobs().get(file);
          hints.addAll(Hints.ofRun(result, settings.delivery(job), settings.chain(job)));
          ResultLine line = new ResultLine(result, settings.delivery(job));
          Candidate drawn = settings.drawn(job);
          Path former = batch.formerInput(file);
          boolean named =
              arguments.has(Destinations.VARIANTS) || !settings.chain(job).files().isEmpty();
          String label = drawn != null && named ? "[" + drawn.label() + "] " : "";
          String replaced =
              former == null ? "" : "; it replaces the output of " + console.shown(former);
          List<String> lines = new ArrayList<>(List.of(label + line.brief() + replaced));
          lines.addAll(arguments.has(InputOptions.VERBOSE) ? line.steps() : List.of());
          return lines;
        };
    try (StatusPrinter<RenderResult> printer =
        new StatusPrinter<>(Job.inputs(batch.jobs()), arguments, console, describer)) {
      return batch.run(printer);
    }
  }

  private static void warnOfDraws(
      Candidates candidates, boolean piped, Arguments arguments, Console console) {
    Value variants = arguments.get(Destinations.VARIANTS);
    if (variants != null && candidates.all().size() == 1 && candidates.inTurn()) {
      console.complain(
          "warning: there is only one variant; list alternatives such as --type \"tanh|hard\"");
    } else if (variants != null
        && !candidates.inTurn()
        && variants.number() > 1
        && !candidates.areDrawn()) {
      console.complain("warning: the variants will be equal; give a range such as --drive 3..18");
    }
    if (piped && candidates.areDrawn() && !arguments.has(ChainOptions.SEED)) {
      console.complain(
          "warning: a pipe has no name to draw by, so every run draws the same; vary --seed");
    }
  }

  private static void conclude(
      List<Outcome<RenderResult>> outcomes, boolean briefly, long start, Console console) {
    if (!briefly) {
      console.say(summary(outcomes, (System.nanoTime() - start) / 1e9));
    } else if (outcomes.get(0).status() == Status.UP_TO_DATE) {
      console.say(outcomes.get(0).output() + " is up to date");
    }
  }

  private static Run described(
      Arguments arguments,
      Candidates candidates,
      JobSettings settings,
      List<Job> jobs,
      List<Outcome<RenderResult>> outcomes,
      List<String> pruned) {
    String shared = candidates.chains();
    List<Run.File> files = new ArrayList<>();
    for (int i = 0; i < jobs.size(); i++) {
      Job job = jobs.get(i);
      Candidate drawn = settings.drawn(job);
      files.add(
          new Run.File(
              outcomes.get(i),
              drawn == null ? shared : settings.chain(job).toString(),
              drawn == null ? Map.of() : drawn.picked(),
              drawn == null ? "" : drawn.label(),
              settings.shared().delivery().isAlbum() ? settings.album(job) : ""));
    }
    Map<String, String> described = candidates.settings();
    if (candidates.areDrawn()) {
      described.put("seed", Long.toString(settings.seed()));
    }
    String title = arguments.get(Reports.TITLE, "Audio processing report");
    return new Run(title, Commands.version(), shared, described, files, pruned);
  }

  private static String summary(List<Outcome<RenderResult>> outcomes, double seconds) {
    double audio = 0;
    for (Outcome<RenderResult> outcome : outcomes) {
      RenderResult rendering = outcome.result();
      audio += rendering == null || outcome.status() != Status.OK ? 0 : rendering.seconds();
    }
    int done = Outcome.count(outcomes, Status.OK);
    int skipped = Outcome.count(outcomes, Status.SKIPPED);
    int failed = Outcome.count(outcomes, Status.FAILED);
    String counts =
        done + " done, " + skipped + " skipped, " + failed + " failed" + warned(outcomes);
    return counts + "; " + fixed(audio, 1) + " s of audio in " + fixed(seconds, 1) + " s";
  }

  /** Returns the part of a closing count that tells of warnings; empty if there were none. */
  static String warned(List<? extends Outcome<?>> outcomes) {
    int warned = Outcome.countWarned(outcomes);
    return warned == 0 ? "" : ", " + warned + (warned == 1 ? " with a warning" : " with warnings");
  }
}
