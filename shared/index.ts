export type * from './market/events.ts';
