import { LRUCache } from 'lru-cache';
import { defineTask } from '../support/pool/task';
import { reportCsv } from './report/csv';
import { type Accounts, boardOf, reportOf } from './report/report';
import { gameOf, type Snapshot } from './report/snapshot';
import type { Work } from './rules/costly';
import { askedLike, switchedTo } from './rules/forms';
import { gradeOf, keyOf, type Round } from './rules/round';
import { type Entry, type Plan, roundsFor } from './setup';
import { readRound } from './stored';
import { slideView } from './views/slide';
import { tallyOf } from './views/tallies';

interface Reporting {
  readonly snapshot: Snapshot;
  readonly accounts: Accounts;
}

export const makeRounds = defineTask({
  name: 'live/rounds',
  label: 'Preparing this game',
  seconds: 60,
  run: ({ entries, plan }: { entries: readonly Entry[]; plan: Plan }) => roundsFor(entries, plan),
});

export const makeReport = defineTask({
  name: 'live/report',
  label: 'Making this report',
  seconds: 120,
  run: ({ snapshot, accounts }: Reporting) => reportOf(gameOf(snapshot), accounts),
});

export const makeCsv = defineTask({
  name: 'live/csv',
  label: 'Making this report',
  seconds: 120,
  run: ({ snapshot, accounts }: Reporting) => reportCsv(reportOf(gameOf(snapshot), accounts)),
});

export const makeBoard = defineTask({
  name: 'live/board',
  label: 'Tallying this question',
  seconds: 60,
  run: ({ snapshot, question }: { snapshot: Snapshot; question: number }) => boardOf(gameOf(snapshot), question),
});

const WORK: readonly Work[] = [keyOf, gradeOf, tallyOf, slideView, askedLike, switchedTo].map(({ work }) => work);

/** A thread keeps the last few rounds, and with them their keys, since a question's answers come in many batches. */
const rounds = new LRUCache<string, Round>({ max: 12, memoMethod: readRound });

export const workOnRound = defineTask({
  name: 'live/work',
  label: 'Working out this question',
  urgent: true,
  seconds: 120,
  run({ round, name, inputs }: { round: string; name: string; inputs: readonly unknown[] }): unknown[] {
    const work = WORK.find((each) => each.name === name)!;
    return inputs.map((input) => work.compute(rounds.memo(round), input as never));
  },
});
