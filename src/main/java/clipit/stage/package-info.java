/** Block processors that change the sound. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.stage;

import org.jspecify.annotations.NullMarked;
