import { type Lesson, type LessonView, lessonView } from '../lesson';
import { CACHE_LESSONS } from './caches';
import { FOUNDATION_LESSONS } from './foundations';
import { MEMORY_ORDER_LESSONS } from './memory-order';
import { PHYSICAL_REGISTER_LESSONS } from './physical-registers';
import { PIPELINE_LESSONS } from './pipelines';
import { PREDICTION_LESSONS } from './prediction';
import { RECOVERY_LESSONS } from './recovery';
import { ROB_LESSONS } from './reorder-buffer';
import { SCOREBOARD_LESSONS } from './scoreboard';
import { TOMASULO_LESSONS } from './tomasulo';

/** By the id of their skill. */
export const LESSONS: Readonly<Record<string, Lesson>> = {
  ...FOUNDATION_LESSONS,
  ...PIPELINE_LESSONS,
  ...SCOREBOARD_LESSONS,
  ...TOMASULO_LESSONS,
  ...ROB_LESSONS,
  ...PHYSICAL_REGISTER_LESSONS,
  ...PREDICTION_LESSONS,
  ...RECOVERY_LESSONS,
  ...MEMORY_ORDER_LESSONS,
  ...CACHE_LESSONS,
};

const drawn = new Map<string, LessonView>();

export function lessonFor(skill: string): LessonView {
  if (!drawn.has(skill)) drawn.set(skill, lessonView(LESSONS[skill]!));
  return drawn.get(skill)!;
}
