/**
 * Tags, pictures, markers and loops in a form that can cross from one container to another.
 * Internal: not covered by the compatibility promise.
 */
@NullMarked
package clipit.io.meta;

import org.jspecify.annotations.NullMarked;
