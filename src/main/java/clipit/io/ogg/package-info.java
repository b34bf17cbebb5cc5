/**
 * The Ogg container: pages, packets, granule positions and chained streams. Internal: not covered
 * by the compatibility promise.
 */
@NullMarked
package clipit.io.ogg;

import org.jspecify.annotations.NullMarked;
