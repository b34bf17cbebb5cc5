package clipit.cli;

import clipit.chain.PreparedChain;
import clipit.io.AtomicFile;
import clipit.io.FileKind;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Unit;
import clipit.report.ChainPlot;
import clipit.report.ChartSheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** Draws what a chain does. */
final class PlotCommand implements Command {
  @Override
  public CommandSpec spec() {
    Syntax syntax =
        new Syntax(
                "plot",
                "Draw a chain's transfer curve, its effect on a sine, and the spectrum.",
                "  clipit plot OUT.png|OUT.svg [OPTIONS]")
            .examples(
                "clipit plot curve.png --mode tube --drive 12",
                "clipit plot raw.svg --type hard --drive 12 --oversample 1");
    ChainOptions.declare(syntax);
    return syntax
        .value("--frequency", "HZ", "of the test tone [2500Hz]")
        .value("--sample-rate", "HZ", "of the test tone [44100Hz]")
        .flag("-f --force", "replace the picture if it exists")
        .flag("-q --quiet", "only errors")
        .footer(ChainOptions.curveFlags())
        .build();
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    PreparedChain chain = new PreparedChain(ChainOptions.read(arguments, console));
    int rate =
        (int)
            Domain.range(Unit.FREQUENCY, 8000, 768_000)
                .parse("--sample-rate", arguments.one("--sample-rate", "44100"))
                .number();
    double hertz =
        Domain.range(Unit.FREQUENCY, 20, Math.floor(0.45 * rate))
            .parse("--frequency", arguments.one("--frequency", "2500"))
            .number();
    List<String> operands = arguments.operands();
    String extension =
        operands.size() == 1 ? FileKind.extension(console.path(operands.get(0))) : "";
    if (!extension.equals("png") && !extension.equals("svg")) {
      throw new SettingException(
          "plot draws a chain into one picture; write clipit plot OUT.png or OUT.svg");
    }
    Path path = console.path(operands.get(0));
    if (Files.exists(path) && !arguments.has("--force")) {
      throw new IOException(path + " exists; use --force to replace it");
    }
    try {
      ChartSheet sheet = ChainPlot.of(chain, hertz, rate);
      AtomicFile.write(
          path,
          arguments.has("--force"),
          extension.equals("png") ? sheet::writePng : sheet::writeSvg);
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "this Java cannot draw text; install fontconfig and a font such as DejaVu", e);
    }
    if (!arguments.has("--quiet")) {
      console.say(path + ": " + chain.spec());
    }
    return ExitStatus.DONE;
  }
}
