import {
  FIRST_RATING,
  isClean,
  type Level,
  levelFor,
  LEVELS,
  ratingAfter,
  ratingToReach,
  TOP_LEVEL,
  type Try,
} from './rating';

const DAY_MS = 86_400_000;
const REVIEW_DAYS = [1, 3, 7, 16, 35, 80];

/** Where a learner stands in one skill. It is a fold over their first answers. */
export interface Standing {
  readonly rating: number;
  readonly answers: number;
  /** The highest level ever reached, from 0. It never falls. */
  readonly level: number;
  /** The misconception behind the latest answer, at which the next problem is aimed. */
  readonly slip: string | null;
  /** Reviews passed in a row since the skill was mastered. */
  readonly reviews: number;
  readonly reviewAt: Date | null;
}

export interface Attempt extends Try {
  readonly misconception: string | null;
  readonly at: Date;
}

export const UNTRIED: Standing = { rating: FIRST_RATING, answers: 0, level: 0, slip: null, reviews: 0, reviewAt: null };

export function standingAfter(before: Standing, attempt: Attempt): Standing {
  const rating = ratingAfter(before.rating, before.answers, attempt);
  const proved = LEVELS.filter((level) => isClean(attempt) && level <= attempt.level && rating >= ratingToReach(level));
  const level = Math.max(before.level, ...proved);
  const review = level === TOP_LEVEL ? reviewAfter(before, attempt) : before;
  return {
    rating,
    answers: before.answers + 1,
    level,
    slip: attempt.misconception,
    reviews: review.reviews,
    reviewAt: review.reviewAt,
  };
}

/** A miss starts the intervals again. Solving a problem before its review is due proves little, and moves nothing. */
function reviewAfter(before: Standing, attempt: Attempt): Pick<Standing, 'reviews' | 'reviewAt'> {
  const passed = isClean(attempt) && before.reviewAt !== null;
  if (passed && !isDue(before, attempt.at)) return before;
  const reviews = passed ? before.reviews + 1 : 0;
  const days = REVIEW_DAYS[Math.min(reviews, REVIEW_DAYS.length - 1)]!;
  return { reviews, reviewAt: new Date(attempt.at.getTime() + days * DAY_MS) };
}

export function isDue({ reviewAt }: Standing, now: Date): boolean {
  return reviewAt !== null && reviewAt <= now;
}

/** The level of the next problem. No level is skipped, since each has to be proved by a clean answer. */
export function nextLevel({ rating, level }: Standing): Level {
  return Math.min(levelFor(rating), level + 1) as Level;
}

/** The levels reached, and the share of the way to the next one. */
export function fillOf({ rating, level }: Standing): number {
  if (level === TOP_LEVEL) return level;
  const from = level === 0 ? FIRST_RATING : ratingToReach(level);
  const share = (rating - from) / (ratingToReach(level + 1) - from);
  // A level looks full only once it is reached.
  return level + Math.min(0.9, Math.max(0, share));
}
