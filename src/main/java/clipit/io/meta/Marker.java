package clipit.io.meta;

/** A named point or, if it has a length, a region. Both are counted in frames. */
public record Marker(long position, long length, String label) {}
