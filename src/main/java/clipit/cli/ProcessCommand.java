package clipit.cli;

import static clipit.key.Spelling.fixed;

import clipit.batch.Batch;
import clipit.batch.FoundInput;
import clipit.batch.Job;
import clipit.batch.Outcome;
import clipit.batch.Outcome.Status;
import clipit.chain.ChainSpec;
import clipit.chain.PreparedChain;
import clipit.io.AudioFormat;
import clipit.key.Spelling;
import clipit.render.Ceiling;
import clipit.render.LoudnessGoal;
import clipit.render.RenderOptions;
import clipit.render.Rendering;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** The main command: inputs through a chain to outputs. */
final class ProcessCommand implements Command {
  @Override
  public CommandSpec spec() {
    Syntax syntax =
        new Syntax(
                "clipit",
                "Clip and saturate audio files, changing nothing but the sound.",
                "  clipit IN OUT [OPTIONS]           one file; - is standard input or output",
                "  clipit INPUT... -o DIR [OPTIONS]  files and folders; also DIR OUTDIR, or"
                    + " --in-place",
                "  clipit analyze | plot | list      measure files, draw a chain, list curves; each"
                    + " has --help")
            .examples(
                "clipit in.wav out.wav --type tanh --drive 6",
                "clipit in.wav out.wav --chain \"drive=12dB,mode=tape,mix=0.7,oversample=4\"",
                "clipit stems/ --out-dir done/ --preset tape-glue --report report.html",
                "clipit mix.wav master.wav --preset master-clip --loudness -14 --ceiling -1dBTP");
    ChainOptions.declare(syntax);
    syntax
        .value(
            "--ceiling", "LEVEL", "peak limit: -0.3, -1dBTP or off [0 for integers, off for float]")
        .value("--loudness", "LUFS", "loudness of the output, such as -14, or match")
        .choice(
            "--bits",
            "DEPTH",
            "8, 16, 24, 32, 32f or 64f [the input's]",
            List.of("8", "16", "24", "32", "32f", "64f"))
        .choice(
            "--dither",
            "KIND",
            "auto, tpdf, shaped or off [auto: tpdf up to 16 bits]",
            List.of("auto", "tpdf", "shaped", "off"));
    Destinations.declare(syntax);
    InputOptions.declare(syntax);
    return syntax
        .value("--report", "FILE", ".json, .html, or - for JSON on standard output; repeatable")
        .flag("-n --dry-run", "show the resolved chain and the files; write nothing")
        .footer(
            ChainOptions.curveFlags(),
            "Exit status: 0 done, 1 a file failed, 2 usage or chain error, 3 an analyze limit"
                + " exceeded.")
        .build();
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    long start = System.nanoTime();
    ChainSpec chain = ChainOptions.read(arguments, console);
    InputOptions inputs = new InputOptions(arguments, console);
    int threads = inputs.threads();
    List<Job> jobs = new Destinations(arguments, inputs, console).plan();
    Reports reports = new Reports(arguments.all("--report"), jobs, console);
    RenderOptions options = options(arguments, chain, reports.detail());
    if (arguments.has("--dry-run")) {
      console.print(dryRun(chain, jobs, arguments.has("--skip-existing")));
      return ExitStatus.DONE;
    }
    if (arguments.has("--verbose")) {
      console.say("chain: " + chain);
    }

    List<FoundInput> found = new ArrayList<>();
    for (Job job : jobs) {
      found.add(job.input());
    }
    List<Outcome<Rendering>> outcomes;
    try (Narrator<Rendering> narrator =
        new Narrator<>(
            found,
            arguments,
            console,
            rendering -> describe(rendering, arguments.has("--verbose")))) {
      outcomes = Batch.render(jobs, options, arguments.has("--skip-existing"), threads, narrator);
    }
    boolean single = jobs.size() == 1 && !jobs.get(0).makesFolders();
    if (!arguments.has("--quiet") && (!single || arguments.has("--verbose"))) {
      console.say(summary(outcomes, (System.nanoTime() - start) / 1e9));
    }
    reports.write(chain.toString(), outcomes);
    if (Outcome.count(outcomes, Status.PIPE_CLOSED) > 0) {
      return ExitStatus.PIPE_CLOSED;
    }
    return Outcome.count(outcomes, Status.FAILED) > 0 ? ExitStatus.FILE_FAILED : ExitStatus.DONE;
  }

  private static RenderOptions options(
      Arguments arguments, ChainSpec chain, RenderOptions.Detail detail) {
    String bits = arguments.one("--bits");
    String loudness = arguments.one("--loudness");
    return new RenderOptions(
        new PreparedChain(chain),
        bits == null ? null : RenderOptions.parseEncoding("--bits", bits),
        RenderOptions.parseDither("--dither", arguments.one("--dither", "auto")),
        Ceiling.parse("--ceiling", arguments.one("--ceiling", "auto")),
        loudness == null ? null : LoudnessGoal.parse("--loudness", loudness),
        detail);
  }

  private static String dryRun(ChainSpec chain, List<Job> jobs, boolean skipExisting) {
    StringBuilder text = new StringBuilder("chain: " + chain + "\n");
    for (Job job : jobs) {
      Path input = job.input().source().path();
      text.append(Spelling.printable(job.input().source().name() + " -> " + job.target().name()));
      if (job.isBlocked()) {
        text.append(
            skipExisting ? " (exists: would be skipped)" : " (exists: would fail without --force)");
      } else if (input != null && !Files.isReadable(input)) {
        text.append(" (the input cannot be read)");
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String describe(Rendering rendering, boolean verbose) {
    AudioFormat format = rendering.format();
    StringBuilder text = new StringBuilder(fixed(rendering.seconds(), 1) + " s, " + format.depth());
    if (verbose) {
      text.append(
          ", "
              + format.sampleRate()
              + " Hz, "
              + format.channels()
              + " ch, "
              + rendering.frames()
              + " frames");
    }
    double gain = rendering.loudnessGainDb();
    if (!Double.isNaN(gain)) {
      text.append(", loudness gain " + (gain > 0 ? "+" : "") + fixed(gain, 2) + " dB");
    }
    if (rendering.ceilingReductionDb() > 0) {
      text.append(", ceiling took " + fixed(rendering.ceilingReductionDb(), 2) + " dB");
    }
    return text.toString();
  }

  private static String summary(List<Outcome<Rendering>> outcomes, double seconds) {
    double audio = 0;
    for (Outcome<Rendering> outcome : outcomes) {
      Rendering rendering = outcome.result();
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
