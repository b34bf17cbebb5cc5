/** Block processors that measure the sound. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.meter;

import org.jspecify.annotations.NullMarked;
