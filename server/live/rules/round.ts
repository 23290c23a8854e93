import { z } from 'zod';
import { askAbout, pointsOf, prepare, splitByStructure, stepSchema, traitsOf } from '@/questions';
import type { Answer, Grade, PreparedQuestion } from '@/questions/question';
import { unlessRefused } from '@/questions/refuse';
import { type CellId, cellsOf } from '@/sim/model/frame';
import { parseStored } from '../../db/stored-json';
import { ASK_KINDS, type AskKind, FORMS } from '../protocol';
import { callSchema, prepareCall } from './branch-call';
import { costly } from './costly';
import type { StoredAnswer } from './game';
import { watchedSchema } from './watch';

/** The most shares that one cycle is split into. With more, some members would have little to do. */
const MOST_PARTS = 4;
const HEADING_LETTERS = 70;

/** What a running order says about one of its items. */
const directionsSchema = z.object({
  notes: z.string().optional(),
  /** In place of the game's timer. Null is none. */
  seconds: z.number().nullable().optional(),
  voting: z.enum(['once', 'twice']).optional(),
});
export type Directions = Readonly<z.infer<typeof directionsSchema>>;

const common = directionsSchema.extend({
  title: z.string(),
  /** The rest is noted as the round is made, so that listing a game's rounds does not run them all. */
  heading: z.string().optional(),
  /** What can be asked about other cycles of its run. */
  askable: z.array(z.enum(ASK_KINDS)).optional(),
  /** Set where it can be asked in either form. */
  form: z.enum(FORMS).optional(),
  weight: z.number().optional(),
});

/** One item of a game as it is stored. It gives the key away, so it stays on the server. `ipc` is the machine's own. */
export const roundSchema = z.union([
  common.extend({ served: stepSchema, ipc: z.number().optional() }),
  common.extend({ call: callSchema }),
  common.extend({ slide: z.string() }),
  common.extend({ run: watchedSchema }),
]);
export type Round = Readonly<z.infer<typeof roundSchema>>;

export interface Part {
  readonly title: string;
  readonly cells: readonly CellId[];
}

export function perRound<Value>(compute: (round: Round) => Value): (round: Round) => Value {
  const known = new WeakMap<Round, Value>();
  return (round) => {
    if (!known.has(round)) known.set(round, compute(round));
    return known.get(round) as Value;
  };
}

export function isQuestion(round: Round): boolean {
  return 'served' in round || 'call' in round;
}

/** It runs the simulator, so it is for threads. Rules and views use `keyOf` and `gradeOf`. */
export const preparedOf = perRound((round): PreparedQuestion => {
  if ('call' in round) return prepareCall(round.call);
  if ('served' in round) return prepare(round.served);
  throw new Error(`"${round.title}" is no question.`);
});

/** What rules and views need of a question, as plain data. */
interface RoundKey extends Pick<PreparedQuestion, 'question' | 'solution'> {
  /** The cells that have to change, as the key and as each misconception would write them. */
  readonly right: Answer;
  readonly mistakes: readonly Answer[];
}

export const keyOf = costly<void, RoundKey>({
  name: 'key',
  prepares: 'question',
  idOf: () => '',
  compute(round) {
    const prepared = preparedOf(round);
    const { question, solution } = prepared;
    const shown = cellsOf(question.tables);
    const right = Object.fromEntries(Object.entries(solution.answers).filter(([id, text]) => text !== shown.get(id)));
    return { question, solution, right, mistakes: prepared.mistakes().map(({ answer }) => answer) };
  },
});

/** The round with what lists need to know of it. It throws if its question cannot be built. */
export function checked(round: Round): Round {
  const { question } = preparedOf(round);
  if (!('served' in round)) return { ...round, heading: headed(round, question.title) };
  const { served } = round;
  const { needs, markedBy } = traitsOf(served.ask);
  // "Pick one" would not tell a question from its neighbours.
  const name = needs === 'nothing' && served.ask.prompt ? openingOf(served.ask.prompt) : question.title;
  const weight = markedBy ? 0 : pointsOf(served);
  return { ...round, heading: headed(round, name), askable: askableIn(served), weight };
}

function headed({ title }: Round, name: string): string {
  return `${title}${/[?!.:]$/.test(title) ? '' : ':'} ${name}`;
}

function openingOf(markdown: string): string {
  const letters = [
    ...markdown
      .replace(/!\[[^\]]*\]\([^)]*\)|[*`$|]/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  ];
  return letters.length > HEADING_LETTERS
    ? `${letters.slice(0, HEADING_LETTERS).join('').trimEnd()}…`
    : letters.join('');
}

function askableIn({ scenario, ask }: z.infer<typeof stepSchema>): AskKind[] {
  if (!scenario || traitsOf(ask).needs !== 'run') return [];
  const cycles = 'cycle' in ask && typeof ask.cycle === 'number' ? [ask.cycle, 1, 2] : [1, 2];
  return ASK_KINDS.filter((kind) =>
    cycles.some((cycle) => unlessRefused(() => prepare(askAbout(scenario, cycle, { kind })))),
  );
}

export function headingOf(round: Round): string {
  if ('run' in round) return `Watch: ${round.title}`;
  return round.heading ?? (isQuestion(round) ? headed(round, keyOf(round).question.title) : round.title);
}

/** What a question is worth beside the others. A poll and a written answer are worth nothing in a game. */
export function weightOf(round: Round): number {
  return round.weight ?? Number(isQuestion(round));
}

export const partsOf = perRound((round): readonly Part[] => splitByStructure(keyOf(round).question, MOST_PARTS));

export function partsIn(round: Round, parts: number): Part[] {
  return partsOf(round).filter((_, index) => parts & (1 << index));
}

export function cellsIn(round: Round, parts: number): CellId[] {
  return partsIn(round, parts).flatMap(({ cells }) => cells);
}

const cellsSchema = z.record(z.string(), z.string());

export function readAnswer({ cells }: Pick<StoredAnswer, 'cells'>): Answer {
  return parseStored(cellsSchema, cells, 'answer in a game');
}

/** An answer that is not scored, as a person would read it. */
export function wordsOf(round: Round, answer: StoredAnswer): string {
  const { options } = preparedOf(round).question;
  const given = Object.values(readAnswer(answer)).join(' ');
  const picked = options?.filter(({ id }) => given.split(' ').includes(id));
  return picked?.map(({ text }) => text).join('; ') ?? given;
}

/** Most of a class sends one of a few tables, so each is graded once. */
export const gradeOf = costly<Pick<StoredAnswer, 'cells' | 'parts'>, Grade>({
  name: 'grade',
  idOf: ({ cells, parts }) => (parts ? parts + cells : cells),
  compute(round, answer) {
    const given = readAnswer(answer);
    return answer.parts ? gradeParts(round, given, answer.parts) : preparedOf(round).grade(given);
  },
});

/** The other parts are taken from the key, so that a diagnosis is of this player's cells alone. */
function gradeParts(round: Round, answer: Answer, parts: number): Grade {
  const prepared = preparedOf(round);
  const own = new Set(cellsIn(round, parts));
  const grade = prepared.grade({
    ...Object.fromEntries(Object.entries(prepared.solution.answers).filter(([id]) => !own.has(id))),
    ...Object.fromEntries(Object.entries(answer).filter(([id]) => own.has(id))),
  });
  const cells = grade.cells.filter(({ id }) => own.has(id));
  const credit = cells.reduce((sum, cell) => sum + cell.credit, 0);
  return { ...grade, cells, score: cells.length === 0 ? 1 : credit / cells.length };
}
