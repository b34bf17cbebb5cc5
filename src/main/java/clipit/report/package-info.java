/** JSON, HTML and plots, made from results. Internal: not covered by the compatibility promise. */
@NullMarked
package clipit.report;

import org.jspecify.annotations.NullMarked;
