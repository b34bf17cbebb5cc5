package clipit.cli;

import clipit.batch.find.FoundInput;
import clipit.batch.plan.Shard;
import clipit.batch.run.Batch;
import clipit.batch.run.Outcome;
import clipit.io.file.Source;
import clipit.key.SettingException;
import clipit.meter.Measures;
import clipit.render.group.StemSum;
import clipit.render.path.WholeInput;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryRules;
import clipit.render.settings.DeliveryTarget;
import clipit.report.Analysis;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measures files, and can serve as a gate. */
final class AnalyzeCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "analyze",
        "Measure peak, true peak, loudness and more.",
        List.of(
            "clipit analyze mix.wav",
            "clipit analyze acx/ --target acx",
            "clipit analyze done/ --max-true-peak -1 --max-silence 5 --strict --report junit.xml"),
        List.of("clipit analyze INPUT...  files and folders, or - for standard input"),
        List.of(
            LimitOptions.group(),
            Syntax.Group.of(
                "Output",
                Reports.JSON,
                Reports.OF_ANALYSIS,
                Reports.FORCE,
                Option.flag(
                    "-q --quiet", "no progress bar, hints or closing count; the table stays"),
                InputOptions.VERBOSE),
            Syntax.Group.of(
                "Inputs",
                Option.flag(
                    "--album",
                    "also measure all inputs as one, and hold that to the limits of loudness"),
                Option.of(Delivery.ALBUM_PER_FOLDER),
                Option.flag(
                    "--stems", "the inputs play together: hold their sum to the limits of level"),
                Option.of(Delivery.DUAL_MONO),
                InputOptions.INCLUDE,
                InputOptions.EXCLUDE,
                InputOptions.VIDEO,
                InputOptions.FILES_FROM,
                InputOptions.NULL,
                Option.of(Delivery.LAYOUT),
                Option.of(Delivery.TRACK),
                InputOptions.JOBS,
                InputOptions.SHARD)),
        List.of(),
        List.of(
            "The table leaves out columns that do not fit, unless they have a limit or -v is"
                + " given.",
            "Exit status: 0 done, 1 a file failed, 2 usage error, 3 a limit exceeded."));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    LimitOptions limits = new LimitOptions(arguments);
    Delivery delivery =
        DeliveryOptions.read(
            arguments,
            List.of(
                Delivery.TARGET,
                Delivery.LAYOUT,
                Delivery.TRACK,
                Delivery.STRICT,
                Delivery.DUAL_MONO,
                Delivery.ALBUM,
                Delivery.ALBUM_PER_FOLDER,
                Delivery.STEMS));
    DeliveryRules.refuseContradictions(delivery);
    DeliveryTarget target = delivery.find(Delivery.TARGET);
    if (target != null && target.setting(Delivery.DUAL_MONO.name()) != null) {
      delivery = delivery.with(Delivery.DUAL_MONO, true);
    }
    InputOptions options = new InputOptions(arguments, console);
    int threads = options.threads();
    List<FoundInput> inputs = inputs(arguments, options);
    Reports reports = new Reports(arguments, false, inputs, console);
    List<Outcome<Measures>> outcomes = measure(inputs, delivery, threads, arguments, console);
    List<String> albums = DeliveryOptions.albumsOf(inputs, delivery);
    Analysis analysis =
        Analysis.of(outcomes, albums, sumOf(inputs, outcomes, delivery), limits.among(outcomes));
    if (!reports.isEmpty()) {
      reports.write(analysis);
    }
    if (!reports.usesStandardOutput() && Outcome.count(outcomes, Outcome.Status.OK) > 0) {
      int width = arguments.has(InputOptions.VERBOSE) ? Integer.MAX_VALUE : console.columns();
      console.print(MeasureTable.of(analysis, limits.limited(), delivery, width));
    }
    return conclude(
        analysis, outcomes, outcomes.size() > 1 && !arguments.has(InputOptions.QUIET), console);
  }

  private static List<Outcome<Measures>> measure(
      List<FoundInput> inputs, Delivery delivery, int threads, Arguments arguments, Console console)
      throws IOException {
    StatusPrinter.Describer<Measures> describer =
        (file, measures, hints) -> {
          hints.addAll(Hints.ofLevels(measures, delivery));
          return arguments.has(InputOptions.VERBOSE) ? List.of("measured") : List.of();
        };
    Batch.Survey<Measures> survey =
        (file, context) -> WholeInput.measure(inputs.get(file).source(), delivery, context);
    Batch.Work<Measures> work = new Batch.Reading<>(inputs, delivery.has(Delivery.STRICT), survey);
    try (StatusPrinter<Measures> printer =
        new StatusPrinter<>(inputs, arguments, console, describer)) {
      return Advice.addTo(Batch.run(inputs.size(), work, threads, printer));
    }
  }

  /** Names the limits that were broken, and returns the exit status. */
  private static int conclude(
      Analysis analysis, List<Outcome<Measures>> outcomes, boolean counts, Console console) {
    long exceeded = analysis.files().stream().filter(file -> !file.exceeded().isEmpty()).count();
    for (Analysis.File file : analysis.files()) {
      file.exceeded().forEach(limit -> console.complain(file.outcome().input() + ": " + limit));
    }
    int failed = Outcome.count(outcomes, Outcome.Status.FAILED);
    if (counts) {
      int measured = Outcome.count(outcomes, Outcome.Status.OK);
      String rest = exceeded + " outside the limits, " + failed + " failed";
      console.say(measured + " measured, " + rest + ProcessCommand.warned(outcomes));
    }
    return failed > 0
        ? ExitStatus.FILE_FAILED
        : exceeded > 0 ? ExitStatus.LIMIT_EXCEEDED : ExitStatus.DONE;
  }

  /** Returns null unless there are stems to add up. */
  private static @Nullable Measures sumOf(
      List<FoundInput> inputs, List<Outcome<Measures>> outcomes, Delivery delivery)
      throws IOException {
    List<Source> stems =
        IntStream.range(0, inputs.size())
            .filter(i -> outcomes.get(i).result() != null)
            .mapToObj(i -> inputs.get(i).source())
            .toList();
    return delivery.has(Delivery.STEMS) && stems.size() > 1 ? StemSum.of(stems, delivery) : null;
  }

  private static List<FoundInput> inputs(Arguments arguments, InputOptions options) {
    List<String> operands = arguments.operands;
    if (operands.size() == 1
        && Console.isStandardInput(operands.get(0))
        && !arguments.has(InputOptions.FILES_FROM)) {
      return List.of(options.single("-"));
    }
    Shard shard = options.shard();
    List<FoundInput> inputs = new ArrayList<>(options.find(operands, null));
    if (inputs.isEmpty()) {
      throw new SettingException(
          "the list of files is empty or has no audio, so nothing was checked; name files or"
              + " folders");
    }
    inputs.removeIf(input -> !shard.holds(input.relative()));
    return inputs;
  }
}
