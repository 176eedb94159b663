/** Of one chunk, before it is compressed. A tick never spans two, so this bounds a tick too. */
export const MAX_LOG_CHUNK_BYTES = 64 * 2 ** 20;

/** Of the header, which holds the mission's texts. */
export const MAX_LOG_HEADER_BYTES = 256 * 2 ** 20;

/** What a live run keeps in memory for a disk that is full or slow. */
export const MAX_LOG_BACKLOG_BYTES = 16 * 2 ** 20;

/** Of lists and records within one another. */
export const MAX_LOG_VALUE_DEPTH = 500;

export const VALUE_LIMITS = { bytes: MAX_LOG_CHUNK_BYTES / 4, depth: MAX_LOG_VALUE_DEPTH };

/** Of the damaged places that a reader names. */
export const MAX_LOG_DAMAGE = 100;
