package clipit.cli;

import clipit.batch.run.Outcome;
import clipit.key.SettingException;
import clipit.notice.Notice;
import clipit.notice.Remedy;
import java.util.List;

/** Words each remedy in the flags of the command line. */
final class Advice {
  private Advice() {}

  static Notice addTo(Notice notice) {
    String advice =
        switch (notice.remedy()) {
          case NONE -> "";
          case WRITE_ELSEWHERE -> "; use --out-dir to get a WAV";
          case REPLACE_OR_SKIP -> "; use --force to replace it, or --skip-existing";
          case REPLACE_OR_BATCH ->
              "; if it is an input too, add --out-dir DIR; to replace it, add --force";
          case ADOPT -> ", and --update has no record of it; add --force to replace it";
          case ACCEPT_LOSS -> "; use --out-dir, or --force to accept that";
          case WORK_IN_PLACE -> "; use --in-place for that, or another output";
          case SPLIT_AT_NUL -> "; add -0 if they separate the names";
          case USE_PRESET -> ", so give it to --preset";
          case INTEGER_OUTPUT -> "; add --bits 16 or --bits 24";
          case CEILING_OR_FLOAT -> "; use a --ceiling or --bits 32f";
          case PUSH ->
              "; add --push to let a clipper do the work, or --max-reduction, or lower --loudness";
          case CLIP_LOWER ->
              "; give the chain a --threshold at the ceiling, add --max-reduction, or lower"
                  + " --loudness";
          case LOWER_OUTPUT -> "; lower the chain's output, or use --normalize";
          case FEWER_THREADS -> "; use fewer --jobs";
          case FEWER_CHANNELS -> "; add --channels 2, or write WAV";
          case ENCODE_AGAIN -> "; use --out-dir, or --format same --force";
          case NAME_LAYOUT -> "; say what the channels are with --layout, such as tracks or 5.1";
          case NAME_SPEAKERS -> "; export it with its speakers named, or add --layout tracks";
          case CAP_GAIN -> "; if that is only noise, set a lower --max-gain";
          case NO_CHAIN -> "; add --chain none to leave it out, or name a curve";
          case NO_FILTERS -> "; use --oversample 1 --dc off --ceiling off";
          case CLIP_FIRST -> "; mend that, or first run it through --type hard --oversample 1";
          case LESS_LOUD -> "; lower --loudness or --max-gain, or add --max-reduction";
          case CONVERT_STEMS -> "; make them alike with --rate and --channels";
          case ALL_MONO -> "; add --channels 1";
          case ALLOW_MORE -> "; raise --max-reduction, or leave out --push";
          case LOWER_CAP -> "; lower --max-reduction";
          case REPORT -> "; please report it, with the trace that -v prints";
        };
    String text =
        notice.cause() instanceof SettingException fault ? fault.worded("--") : notice.text();
    return new Notice(text + advice, Remedy.NONE, notice.cause());
  }

  static <T> List<Outcome<T>> addTo(List<Outcome<T>> outcomes) {
    return outcomes.stream().map(outcome -> outcome.reworded(Advice::addTo)).toList();
  }
}
