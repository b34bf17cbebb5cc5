/**
 * WAV chunks, sample codecs, the ffmpeg bridge and atomic output. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.io;

import org.jspecify.annotations.NullMarked;
