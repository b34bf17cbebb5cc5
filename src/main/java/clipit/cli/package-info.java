/**
 * Commands, messages and progress: the only code that prints or exits. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.cli;

import org.jspecify.annotations.NullMarked;
