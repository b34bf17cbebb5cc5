/**
 * One input from end to end: the passes through its steps, and what they came to. Internal: not
 * covered by the compatibility promise.
 */
@NullMarked
package clipit.render;

import org.jspecify.annotations.NullMarked;
