/**
 * Chain text to validated settings, and settings to stages. Internal: not covered by the
 * compatibility promise.
 */
@NullMarked
package clipit.chain;

import org.jspecify.annotations.NullMarked;
