import { type Lesson, type LessonView, lessonView } from '../lesson';
import { CACHE_LESSONS } from './caches';
import { PREDICTION_LESSONS } from './prediction';

/** By the id of their skill. */
export const LESSONS: Readonly<Record<string, Lesson>> = { ...PREDICTION_LESSONS, ...CACHE_LESSONS };

const drawn = new Map<string, LessonView>();

export function lessonFor(skill: string): LessonView {
  if (!drawn.has(skill)) drawn.set(skill, lessonView(LESSONS[skill]!));
  return drawn.get(skill)!;
}
