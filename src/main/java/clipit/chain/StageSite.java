package clipit.chain;

import clipit.block.Layout;
import clipit.dsp.Band;
import clipit.dsp.FactorTally;

/**
 * Where in which stream a stage is put to work.
 *
 * @param live whether latency and cost must be short and constant, at some cost in accuracy
 * @param tally hears what oversampling the stage spends
 */
public record StageSite(Layout layout, Band band, boolean live, FactorTally tally) {}
