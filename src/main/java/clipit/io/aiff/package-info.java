/** AIFF and AIFF-C. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.io.aiff;

import org.jspecify.annotations.NullMarked;
