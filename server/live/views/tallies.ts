import { markTally } from '@/questions';
import type { MarkedTally, Tally } from '@/questions/question';
import { costly } from '../rules/costly';
import { answersOf, contestants, derived, type Game, roundAt, type StoredAnswer } from '../rules/game';
import { gradeOf, preparedOf, readAnswer, weightOf } from '../rules/round';
import { progressOf } from '../rules/state';
import type { Shift } from './view';

/** Each player's last answer to the current question, up to a ballot. Whoever does not vote again keeps their vote. */
function lastAnswers(game: Game, ballot: number): StoredAnswer[] {
  const question = game.state.current as number;
  return contestants(game).flatMap(
    ({ seat }) => answersOf(game, question, seat).findLast((answer) => answer.ballot <= ballot) ?? [],
  );
}

export const standingAnswers = derived((game): readonly StoredAnswer[] => lastAnswers(game, currentBallot(game)));

function currentBallot({ state }: Game): number {
  return progressOf(state, state.current as number).ballot;
}

/** A tally is dear, and stays the same through the phases that follow a close, so it is kept until the answers differ. */
export const tallyOf = costly<{ id: string; answers: readonly string[] }, MarkedTally>({
  name: 'tally',
  idOf: ({ id }) => id,
  compute(round, { answers }) {
    const read = new Map([...new Set(answers)].map((cells) => [cells, readAnswer({ cells })]));
    return markTally(
      preparedOf(round),
      answers.map((cells) => read.get(cells)!),
    );
  },
});

/** What `tallyOf` needs for the current question, as it stood some ballots ago. */
export function ballotPapers(game: Game, back = 0): Parameters<typeof tallyOf> {
  const question = game.state.current as number;
  const answers = lastAnswers(game, currentBallot(game) - back);
  const id = `${question}:${answers.map(({ seat, ballot }) => `${seat}.${ballot}`).join()}`;
  return [roundAt(game, question), { id, answers: answers.map(({ cells }) => cells) }];
}

/** Only what says nothing of the key. */
function unmarked({ answered, votes, unchanged }: Tally): Tally {
  return { answered, votes, unchanged };
}

export const markedVotes = derived((game) => tallyOf(...ballotPapers(game)));
export const votesNow = derived((game) => unmarked(markedVotes(game)));
export const votesBefore = derived((game) => unmarked(tallyOf(...ballotPapers(game, 1))));

function isRight(game: Game, answer: StoredAnswer): boolean {
  return gradeOf(roundAt(game, answer.question), answer).score === 1;
}

export function countRight(game: Game): number {
  return standingAnswers(game).filter((answer) => isRight(game, answer)).length;
}

export function shiftOf(game: Game): Shift | null {
  const ballot = currentBallot(game);
  if (ballot === 1 || weightOf(roundAt(game, game.state.current as number)) === 0) return null;
  const after = new Map(lastAnswers(game, ballot).map((answer) => [answer.seat, answer]));
  const shift = { stayedRight: 0, becameRight: 0, becameWrong: 0, stayedWrong: 0 };
  for (const first of lastAnswers(game, ballot - 1)) {
    const [was, is] = [isRight(game, first), isRight(game, after.get(first.seat) ?? first)];
    if (was) shift[is ? 'stayedRight' : 'becameWrong']++;
    else shift[is ? 'becameRight' : 'stayedWrong']++;
  }
  return shift;
}
