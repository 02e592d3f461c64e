/** API Gateway waits no longer. */
export const API_SECONDS = 29;
export const MATCHER_SECONDS = 60;
/** The size at which Lambda gives a whole core. */
export const MEMORY_MB = 1_769;
