/**
 * What went wrong or was lost, in words that need no command line. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.notice;

import org.jspecify.annotations.NullMarked;
