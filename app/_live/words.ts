import type { Mode, Move } from '@/server/live/protocol';
import type { ClassView } from '@/server/live/views/view';

export const MODE_WORDS: Readonly<Record<Mode, { name: string; summary: string; howTo: string }>> = {
  quiz: {
    name: 'Quiz',
    summary: 'You set the pace. Points, streaks, a leaderboard and a podium.',
    howTo: 'Predict what the machine does. Every right cell earns points, and a streak earns more.',
  },
  peer: {
    name: 'Peer instruction',
    summary: 'Answer, see the split, discuss, answer again, and see how the class moved.',
    howTo: 'Answer alone, then argue it out with a neighbour and answer again. Your last answer counts.',
  },
  teams: {
    name: 'Teams',
    summary: 'A quiz in teams. A team scores its average, so size does not matter.',
    howTo: 'Your team scores the average of its members, so every answer matters. Help each other.',
  },
  processor: {
    name: 'Be the processor',
    summary: 'Each member of a team runs one structure. Teams race for the best IPC.',
    howTo:
      'You run one part of the machine. The clock ticks when your whole team has answered, and each wrong part is a stall.',
  },
  predictor: {
    name: 'Beat the predictor',
    summary: 'Call each branch of a running program, against a two-bit counter and gshare.',
    howTo: 'Call each branch: taken or not? Spot the pattern before the two-bit counter and gshare do.',
  },
  race: {
    name: 'Race',
    summary: 'Everyone works through the set at their own pace.',
    howTo: 'Work through the questions at your own pace. Most points wins, and time breaks a tie.',
  },
};

export function moveLabel(move: Move, { mode, number, total }: ClassView): string {
  const next = mode === 'predictor' ? 'Next branch' : 'Next question';
  const labels: Record<Move, string> = {
    start: 'Start',
    close: 'Close the question',
    'show-votes': 'Show the votes',
    revote: 'Vote again',
    reveal: 'Reveal the answer',
    'show-leaders': 'Show the leaders',
    advance: number < total ? next : 'Show the podium',
    skip: 'Skip',
    finish: 'End the game',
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

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function percentOf(part: number, whole = 1): string {
  return `${whole === 0 ? 0 : Math.round((100 * part) / whole)}%`;
}

const ORDINALS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

export function ordinal(rank: number): string {
  return figure(rank) + (ORDINALS[new Intl.PluralRules('en', { type: 'ordinal' }).select(rank)] ?? 'th');
}

export function positionOf({ mode, number, total }: Pick<ClassView, 'mode' | 'number' | 'total'>): string {
  const noun = mode === 'predictor' ? 'Branch' : mode === 'processor' ? 'Tick' : 'Question';
  return `${noun} ${number} of ${total}`;
}
