/**
 * The Vorbis I codec, from packets to samples. Internal: not covered by the compatibility promise.
 */
@NullMarked
package clipit.io.vorbis;

import org.jspecify.annotations.NullMarked;
