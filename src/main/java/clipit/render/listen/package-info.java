/** The excerpts that a report plays. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.render.listen;

import org.jspecify.annotations.NullMarked;
