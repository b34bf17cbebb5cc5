/**
 * Bytes from files and pipes, and files that appear whole or not at all. Internal: not covered by
 * the compatibility promise.
 */
@NullMarked
package clipit.io.file;

import org.jspecify.annotations.NullMarked;
