package clipit.cli;

import clipit.chain.ChainSpec;
import clipit.chain.PreparedChain;
import clipit.io.sample.Encoding;
import clipit.render.Ceiling;
import clipit.render.LoudnessGoal;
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
      Syntax.Group.of("Level and delivery", CEILING, LOUDNESS, BITS, DITHER);

  private DeliveryOptions() {}

  static RenderOptions read(Arguments arguments, ChainSpec chain, RenderOptions.Detail detail) {
    return new RenderOptions(
        new PreparedChain(chain),
        arguments.get(BITS),
        arguments.get(DITHER, Dither.AUTO),
        arguments.get(CEILING, Ceiling.AUTO),
        arguments.get(LOUDNESS),
        detail);
  }
}
