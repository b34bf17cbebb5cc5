/** The public Java API of clipit. Every other package is internal and may change in any release. */
@NullMarked
package clipit.api;

import org.jspecify.annotations.NullMarked;
