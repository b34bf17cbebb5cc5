package clipit.block;

/** What a processor must know about a stream before its first block. */
public record Layout(int sampleRate, int channels) {}
