/** Of an order, as JSON. */
export const MAX_ORDER_BYTES = 16 * 2 ** 10;
/** Pages that are open at once. */
export const MAX_CONSOLE_PAGES = 32;
/** Connections other than those of open pages. */
export const MAX_CONSOLE_CALLERS = 64;
/** What may wait for a page that reads slowly, besides the story that it was last sent. */
export const MAX_PAGE_BACKLOG_BYTES = 4 * 2 ** 20;
