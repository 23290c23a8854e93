import type { Engine } from './engine';

/** Every engine. A new machine is added here, or as a preset of one of these, and nowhere else. */
export const ENGINES: readonly Engine[] = [];
