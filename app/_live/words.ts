import type { Move } from '@/server/live/protocol';
import type { ClassView } from '@/server/live/views/view';
import { plural } from '@/sim/model/spelling';
import { MODE_WORDS } from './modes';

export function moveLabel(move: Move, { mode, upNext, weight, phase, moves }: ClassView): string {
  const next = {
    question: `Next ${MODE_WORDS[mode].round.toLowerCase()}`,
    slide: 'Next slide',
    podium: 'Show the podium',
  };
  const labels: Record<Move, string> = {
    start: 'Start',
    close: 'Close the question',
    'show-votes': 'Show the votes',
    revote: 'Vote again',
    reveal: weight > 0 ? 'Reveal the answer' : 'Show the results',
    'show-leaders': 'Show the leaders',
    advance: phase === 'slide' && moves[0] === 'step' ? 'Leave the run' : next[upNext],
    skip: 'Skip',
    finish: 'End the game',
    step: 'Next cycle',
    back: 'Back',
  };
  return labels[move];
}

export function figure(value: number): string {
  return value.toLocaleString('en');
}

/** Three places, since teams on a machine with long latencies differ by less than a hundredth. */
export function ipc(value: number): string {
  return value.toFixed(3);
}

export const QUESTION_TIMES = [20, 30, 45, 60, 90, 120, 180, 300, 600];

export function timeWords(seconds: number): string {
  return seconds < 120 || seconds % 60 ? plural(seconds, 'second') : plural(seconds / 60, 'minute');
}

export function duration(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(milliseconds < 100_000 ? 2 : 1)} s`;
}

export function percentOf(part: number, whole = 1): string {
  return `${whole === 0 ? 0 : Math.round((100 * part) / whole)}%`;
}

const ORDINALS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

export function ordinal(rank: number): string {
  return figure(rank) + (ORDINALS[new Intl.PluralRules('en', { type: 'ordinal' }).select(rank)] ?? 'th');
}

export function positionOf({ mode, number, total }: Pick<ClassView, 'mode' | 'number' | 'total'>): string {
  return `${MODE_WORDS[mode].round} ${number} of ${total}`;
}

export function preparingLabel(what: NonNullable<ClassView['preparing']>): string {
  return `Preparing the ${what}…`;
}
