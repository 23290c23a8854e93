import { CACHE_ENGINE } from './cache/engine';
import { RENAME_ENGINE } from './core/alone/engine';
import { CORE_ENGINE } from './core/engine';
import type { Engine } from './engine';
import { PIPELINE_ENGINE } from './pipeline/engine';
import { PREDICTOR_ENGINE } from './predict/engine';
import { SCOREBOARD_ENGINE } from './scoreboard/engine';

/** Every engine. A new machine is added here, or as a preset of one of these, and nowhere else. */
export const ENGINES: readonly Engine[] = [
  PIPELINE_ENGINE,
  SCOREBOARD_ENGINE,
  CORE_ENGINE,
  RENAME_ENGINE,
  PREDICTOR_ENGINE,
  CACHE_ENGINE,
];
