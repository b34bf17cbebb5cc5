package clipit.render;

/** What follows a pass over an input. */
public enum NextPass {
  /** The input is read again, so a pipe has to be put aside. */
  REREAD,
  /** Further passes read only what this one has put aside. */
  FROM_SPOOL,
  NONE
}
