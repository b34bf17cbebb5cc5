package clipit.dsp.oversampling;

import clipit.block.Layout;
import clipit.curve.Curve;
import clipit.curve.CurveType;
import clipit.curve.Curves;
import clipit.dsp.filter.Band;
import clipit.key.Settings;
import clipit.stage.BiasedCurve;
import clipit.stage.ClipStage;
import clipit.stage.DrivenCurve;
import clipit.testing.Ideal;
import clipit.testing.Signals;
import clipit.testing.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Fits the constants of {@link ErrorModel} to null tests; {@code scripts/bench fit} runs it. It
 * scales one constant at a time, and keeps what meets the accuracy with lower factors.
 */
public final class ErrorModelFit {
  private static final double EDGE = Band.USUAL_EDGE;

  /** Other material will be harder than these cases, so they must pass with this much to spare. */
  private static final double SPARE_DB = 6;

  record Case(BiasedCurve curve, double drive, double accuracyDb, float[] input, double[][] ideal) {
    /** Each doubling of the factor costs 1, and a miss the square of its decibels. */
    double cost(ErrorModel.Constants constants) {
      FactorTally tally = new FactorTally();
      Oversampler oversampler =
          new AdaptiveOversampler(constants, accuracyDb, true, new Band(EDGE, false, false), tally);
      DrivenCurve driven =
          new DrivenCurve(curve, oversampler, new DrivenCurve.Parameters(drive, 1, 1, 1), null);
      float[] output =
          Streams.through(new ClipStage(driven, new Layout(Signals.RATE, 1)), input)[0];
      double miss = Math.max(0, Ideal.nullDb(output, ideal) + SPARE_DB - accuracyDb);
      return Math.log(tally.meanFactor()) / Math.log(2) + miss * miss;
    }
  }

  private ErrorModelFit() {}

  static List<Case> cases(int count) {
    Random random = new Random(1);
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      CurveType type = Curves.TYPES.get(random.nextInt(Curves.TYPES.size()));
      Curve curve = type.curve(new Settings(type.keys(), Map.of()));
      double drive = Signals.factor(3 + 21 * random.nextDouble());
      Ideal signal =
          switch (i % 3) {
            case 0 -> Ideal.tone(20 + random.nextInt(450) | 1, EDGE);
            case 1 -> Ideal.noise(random.nextDouble(), i, EDGE);
            default -> Ideal.burst(random.nextDouble(), i, EDGE);
          };
      cases.add(
          new Case(
              new BiasedCurve(curve, 0, false),
              drive,
              -100 + 40 * random.nextDouble(),
              signal.input(3),
              signal.output(x -> curve.at(drive * x))));
    }
    return cases;
  }

  static double cost(List<Case> cases, ErrorModel.Constants constants) {
    return cases.parallelStream().mapToDouble(one -> one.cost(constants)).average().orElseThrow();
  }

  static ErrorModel.Constants fit(List<Case> cases, ErrorModel.Constants start) {
    double[] best = {
      start.plain(),
      start.adaa(),
      start.steep(),
      start.smooth(),
      start.decay(),
      start.graze(),
      start.droop()
    };
    double least = cost(cases, start);
    for (double scale : new double[] {4, 0.25, 2, 0.5, 2, 0.5, 1.25, 0.8}) {
      for (int k = 0; k < best.length; k++) {
        double[] tried = best.clone();
        tried[k] *= scale;
        double cost = cost(cases, constants(tried));
        if (cost < least) {
          least = cost;
          best = tried;
        }
      }
    }
    return constants(best);
  }

  private static ErrorModel.Constants constants(double[] v) {
    return new ErrorModel.Constants(v[0], v[1], v[2], v[3], v[4], v[5], v[6]);
  }

  public static void main(String[] args) {
    List<Case> cases = cases(args.length > 0 ? Integer.parseInt(args[0]) : 300);
    for (ErrorModel.Constants constants :
        List.of(ErrorModel.FITTED, fit(cases, ErrorModel.FITTED))) {
      System.out.printf("cost %.2f: %s%n", cost(cases, constants), constants);
    }
  }
}
