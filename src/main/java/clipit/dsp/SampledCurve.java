package clipit.dsp;

/** A curve that passes through zero, as the engine sees it. */
public record SampledCurve(CurveKernel kernel, CurveTraits traits) {}
