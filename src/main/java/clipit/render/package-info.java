/**
 * One stream from end to end: read, chain, loudness, ceiling, dither, write. Internal: not covered
 * by the compatibility promise.
 */
@NullMarked
package clipit.render;

import org.jspecify.annotations.NullMarked;
