package clipit.dsp.kernel;

import org.jspecify.annotations.Nullable;

/** A curve that passes through zero, as the engine sees it. */
public record SampledCurve(CurveKernel kernel, CurveTraits traits) {
  /** The cheaper ADAA for small steps, if the curve has one. */
  public @Nullable TrapezoidKernel trapezoids() {
    return kernel instanceof TanhKernel tanh ? tanh.trapezoids : null;
  }
}
