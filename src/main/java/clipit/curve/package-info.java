/** Transfer functions: pure maths. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.curve;

import org.jspecify.annotations.NullMarked;
