/**
 * The settings besides the chain, the targets that stand for them, and their rules. Internal: not
 * covered by the compatibility promise.
 */
@NullMarked
package clipit.render.settings;

import org.jspecify.annotations.NullMarked;
