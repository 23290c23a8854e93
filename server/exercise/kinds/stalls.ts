import type { SimEvent } from '@/sim/frame';

/** The reasons that a student picks from, each with the causes that it covers. They are the same on every machine. */
const REASONS: readonly (readonly [reason: string, causes: RegExp])[] = [
  ['operand', /operand|load-use|raw/],
  ['WAR', /war/],
  ['WAW', /waw/],
  ['station', /station/],
  ['ROB', /rob/],
  ['register', /register|free-list/],
  ['unit', /unit|issue/],
  ['bus', /bus/],
  ['memory', /memory|store|load|cache/],
  ['branch', /branch/],
];

export const STALL_REASONS = [...REASONS.map(([reason]) => reason), 'other'];

export function stallReason({ cause = '' }: SimEvent): string | undefined {
  return REASONS.find(([, causes]) => causes.test(cause))?.[0] ?? 'other';
}
