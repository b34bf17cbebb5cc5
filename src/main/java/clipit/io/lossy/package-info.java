/**
 * Writing MP3, Vorbis, Opus and AAC: ffmpeg encodes, and clipit adds the tags. Internal: not
 * covered by the compatibility promise.
 */
@NullMarked
package clipit.io.lossy;

import org.jspecify.annotations.NullMarked;
