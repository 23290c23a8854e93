/** The cycle of something that has not been scheduled. */
export const NEVER = 2 ** 29;
/** The cycle of a value that was there before the run began. */
export const LONG_AGO = -(2 ** 29);
/** Stands in for the number of a tag, entry, unit or instruction where there is none. */
export const NONE = -1;
