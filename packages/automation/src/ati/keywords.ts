// Symbols, so that no text from a screen or a file can be mistaken for one.

/** For `scrhas`: letter case does not matter. */
export const CASI: unique symbol = Symbol('CASI');
/** For `extract`: up to the end of the row. */
export const EOL: unique symbol = Symbol('EOL');
/** For `scrhas` and `extract`: begin after the first place where a text stands. */
export const FIRST: unique symbol = Symbol('FIRST');
/** As `FIRST`, for the last place. */
export const LAST: unique symbol = Symbol('LAST');
/** For `when`: watch the block's condition during waits. */
export const ON: unique symbol = Symbol('ON');
export const OFF: unique symbol = Symbol('OFF');
