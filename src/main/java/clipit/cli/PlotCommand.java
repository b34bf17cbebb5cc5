package clipit.cli;

import clipit.chain.ChainTemplate;
import clipit.chain.PreparedChain;
import clipit.io.FileKind;
import clipit.io.file.AtomicFile;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Unit;
import clipit.report.ChainPlot;
import clipit.report.ChartSheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** Draws what a chain does. */
final class PlotCommand implements Command {
  private static final Option<String> FREQUENCY =
      Option.text("--frequency", "HZ", "of the test tone [2500Hz]");
  private static final Option<Double> SAMPLE_RATE =
      Option.number(
          "--sample-rate",
          "HZ",
          "of the test tone [44100Hz]",
          Domain.range(Unit.FREQUENCY, 8000, 768_000));
  private static final Option<String> FORCE =
      Option.flag("-f --force", "replace the picture if it exists");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "plot",
        "Draw a chain's transfer curve, its effect on a sine, and the spectrum.",
        List.of(
            "clipit plot curve.png --mode tube --drive 12",
            "clipit plot raw.svg --type hard --drive 12 --oversample 1"),
        List.of("clipit plot OUT [OPTIONS]  a .png or an .svg"),
        List.of(
            ChainOptions.SOUND,
            Syntax.Group.of("Picture", FREQUENCY, SAMPLE_RATE, FORCE, InputOptions.QUIET),
            ChainOptions.FINE_TUNING),
        ChainOptions.OF_CURVES,
        List.of(ChainOptions.curveFlags()));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Collection<ChainTemplate> chains = ChainOptions.read(arguments, List.of(), console).values();
    PreparedChain chain = new PreparedChain(chains.iterator().next().draw(0, ""));
    int rate = arguments.get(SAMPLE_RATE, 44_100.0).intValue();
    double hertz =
        Domain.range(Unit.FREQUENCY, 20, Math.floor(0.45 * rate))
            .parse(FREQUENCY.name(), arguments.get(FREQUENCY, "2500"))
            .number();
    List<String> operands = arguments.operands;
    String extension =
        operands.size() == 1 ? FileKind.extension(console.path(operands.get(0))) : "";
    if (!extension.equals("png") && !extension.equals("svg")) {
      throw new SettingException(
          "plot draws a chain into one picture; write clipit plot OUT.png or OUT.svg");
    }
    Path path = console.path(operands.get(0));
    if (Files.exists(path) && !arguments.has(FORCE)) {
      throw new IOException(path + " exists; use --force to replace it");
    }
    try {
      ChartSheet sheet = ChainPlot.of(chain, hertz, rate);
      AtomicFile.write(
          path, arguments.has(FORCE), extension.equals("png") ? sheet::writePng : sheet::writeSvg);
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "this Java cannot draw text; install fontconfig and a font such as DejaVu", e);
    }
    if (!arguments.has(InputOptions.QUIET)) {
      console.say(path + ": " + chain.spec());
    }
    return ExitStatus.DONE;
  }
}
