/** Apple's Core Audio Format. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.io.caf;

import org.jspecify.annotations.NullMarked;
