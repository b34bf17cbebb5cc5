/** FLAC, as RFC 9639 defines it. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.io.flac;

import org.jspecify.annotations.NullMarked;
