/** What filters see beyond the ends of a file and of its loops. Internal. */
@NullMarked
package clipit.edge;

import org.jspecify.annotations.NullMarked;
