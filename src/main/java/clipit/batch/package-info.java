/**
 * Processing or measuring many files, with what they need to know of each other. Internal: not
 * covered by the compatibility promise.
 */
@NullMarked
package clipit.batch;

import org.jspecify.annotations.NullMarked;
