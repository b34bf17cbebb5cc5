/** Sony Wave64. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.io.w64;

import org.jspecify.annotations.NullMarked;
