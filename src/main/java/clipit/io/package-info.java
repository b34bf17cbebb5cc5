/**
 * Opens inputs and outputs of every kind, each through its own package below this one. Internal:
 * not covered by the compatibility promise.
 */
@NullMarked
package clipit.io;

import org.jspecify.annotations.NullMarked;
