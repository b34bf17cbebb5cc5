/** Reading every other codec through ffmpeg. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.io.ffmpeg;

import org.jspecify.annotations.NullMarked;
