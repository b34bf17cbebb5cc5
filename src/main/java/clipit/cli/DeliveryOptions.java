package clipit.cli;

import clipit.chain.ChainSpec;
import clipit.chain.PreparedChain;
import clipit.edge.Edges;
import clipit.io.sample.Encoding;
import clipit.level.LevelGoals;
import clipit.level.LoudnessGoal;
import clipit.level.PeakGoal;
import clipit.level.Reference;
import clipit.render.Ceiling;
import clipit.render.RenderOptions;
import clipit.stage.Dither;
import java.util.List;

/** The options for what follows the chain. */
final class DeliveryOptions {
  private static final Option<Ceiling> CEILING =
      Option.of(
          "--ceiling", "LEVEL", "peak limit: -0.3, -1dBTP or off [0; float: off]", Ceiling::parse);
  private static final Option<LoudnessGoal> LOUDNESS =
      Option.of(
          "--loudness",
          "LUFS",
          "loudness of the output, such as -14, or match",
          LoudnessGoal::parse);
  private static final Option<String> PUSH =
      Option.flag(
          "--push",
          "reach --loudness by a gain before the chain, so that the clipper does the work");
  private static final Option<PeakGoal> NORMALIZE =
      Option.of(
          "--normalize", "LEVEL", "put the peak there, such as -1 or -1dBTP", PeakGoal::parse);
  private static final Option<Reference> RELATIVE =
      Option.of(
          "--relative",
          "REF",
          "the chain follows each file's level: peak, 99% or -18LUFS",
          Reference::parse);
  private static final Option<String> ALBUM =
      Option.flag("--album", "measure all inputs as one, and give them one gain");
  private static final Option<Edges> EDGES =
      Option.of(
              "--edges",
              "WHAT",
              "beyond a file's ends: auto, loop, gapless or silence [auto]",
              Edges::parse)
          .offering(Edges.WORDS);
  private static final Option<String> DELTA =
      Option.flag("--delta", "write what the chain and the ceiling take away");
  private static final Option<Encoding> BITS =
      Option.of(
              "--bits",
              "DEPTH",
              "8, 16, 24, 32, 32f or 64f [the input's]",
              RenderOptions::parseEncoding)
          .offering(List.of("8", "16", "24", "32", "32f", "64f"));
  private static final Option<Dither> DITHER =
      Option.of(
              "--dither",
              "KIND",
              "auto, tpdf, shaped or off [auto: tpdf up to 16 bits]",
              RenderOptions::parseDither)
          .offering(List.of("auto", "tpdf", "shaped", "off"));

  static final Syntax.Group GROUP =
      Syntax.Group.of(
          "Level and delivery",
          CEILING,
          LOUDNESS,
          PUSH,
          NORMALIZE,
          RELATIVE,
          ALBUM,
          EDGES,
          BITS,
          DITHER,
          DELTA);

  private DeliveryOptions() {}

  static RenderOptions read(Arguments arguments, ChainSpec chain, RenderOptions.Detail detail) {
    return new RenderOptions(
            new PreparedChain(chain),
            arguments.get(BITS),
            arguments.get(DITHER, Dither.AUTO),
            arguments.get(CEILING, Ceiling.AUTO),
            new LevelGoals(
                arguments.get(RELATIVE),
                arguments.get(LOUDNESS),
                arguments.has(PUSH),
                arguments.get(NORMALIZE)),
            arguments.has(ALBUM),
            arguments.get(EDGES, Edges.AUTO),
            arguments.has(DELTA),
            arguments.has(InputOptions.STRICT),
            detail)
        .checked("--");
  }

  static boolean isGapless(Arguments arguments) {
    return arguments.get(EDGES) == Edges.GAPLESS;
  }

  /** Whether one file's output depends on other files. */
  static boolean joinsFiles(Arguments arguments) {
    return arguments.has(ALBUM) || isGapless(arguments);
  }
}
