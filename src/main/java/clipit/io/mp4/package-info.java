/**
 * The length and the tags of MP4 files, whose audio ffmpeg decodes. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.io.mp4;

import org.jspecify.annotations.NullMarked;
