import { serve } from '@/questions';
import { type Challenge, PROGRAM_CELL } from '@/questions/question';
import { exerciseOf } from '../../practice/campaign/challenge';
import { CHALLENGES } from '../../practice/campaign/chapters';
import { Refusal } from '../../support/refusal';
import { answersOf, derived, type Game, type Player, roundAt, type StoredAnswer } from '../rules/game';
import { shownName } from '../rules/names';
import { gradeOf, keyOf, readAnswer, type Round } from '../rules/round';
import { answersThatCount, standings } from '../rules/scoring';
import type { Turn } from '../rules/turns';
import type { ClassView, ContestView, PlayerView } from '../views/view';
import type { GameMode } from './mode';
import { race } from './race';

const MOST_TRIES = 30;
const SHOWN_LEADERS = 8;
/** Challenges of the campaign with room for many different results. */
const SAMPLES = ['walk-a-pointer', 'unroll', 'several-sums', 'software-pipeline'];

/** Everyone works on one program against the clock, and may submit it again and again. Their best counts. */
export const contest: GameMode = {
  ...race,
  streaks: 'none',
  mostRounds: 1,
  rounds({ title, file, questions }, { seed }) {
    const served = serve(file, seed).find(
      ({ ask, question }) => ask.kind === 'rewrite' && (questions?.includes(question + 1) ?? true),
    );
    if (!served)
      throw new Refusal(
        'invalid',
        `${title} has no program to make faster. Pick an exercise that has, or none.`,
        'ref',
      );
    return [{ title, served }];
  },
  sample(seed) {
    const challenge = CHALLENGES.find(({ id }) => id === SAMPLES[seed % SAMPLES.length])!;
    return { title: challenge.title, file: exerciseOf(challenge) };
  },
  turnOf,
  isDone: (game, player) => !turnOf(game, player),
  best: (round, answers) =>
    answers.reduce((leader, each) => (cyclesOf(round, each) < cyclesOf(round, leader) ? each : leader)),
  // Points go on rising below par, so that the fewest cycles win.
  pointsFor(round, answer) {
    const { par, baseline } = challengeOf(round);
    return Math.max(0, Math.round((1000 * (baseline - cyclesOf(round, answer))) / (baseline - par)));
  },
  classView: (game): Partial<ClassView> => (game.state.phase === 'lobby' ? {} : { contest: contestView(game) }),
  playerView,
};

function challengeOf(round: Round): Challenge {
  return keyOf(round).question.challenge!;
}

/** Infinite for a program that gains nothing. */
function cyclesOf(round: Round, answer: StoredAnswer): number {
  const { score, cycles } = gradeOf(round, answer);
  return score > 0 ? cycles! : Infinity;
}

function bestOf(game: Game, seat: number): number | null {
  const [answer] = answersThatCount(game, 0, seat);
  const cycles = answer ? cyclesOf(roundAt(game, 0), answer) : Infinity;
  return cycles < Infinity ? cycles : null;
}

function turnOf(game: Game, { seat, joinedAt, bot }: Player): Turn | null {
  const { phase, voided, openedAt, deadline } = game.state;
  const tries = answersOf(game, 0, seat).length;
  if (phase !== 'running' || voided.includes(0) || tries >= (bot ? 1 : MOST_TRIES)) return null;
  return { question: 0, ballot: tries + 1, parts: 0, since: Math.max(openedAt, joinedAt), deadline };
}

/** Nobody's program is shown until the end. */
const contestView = derived((game): ContestView => {
  const { scenario, par, baseline } = challengeOf(roundAt(game, 0));
  const ranked = standings(game).flatMap(({ seat, rank, player, points }) => {
    const cycles = points > 0 ? bestOf(game, seat) : null;
    return cycles === null ? [] : { seat, rank, name: shownName(game, player), cycles };
  });
  const people = new Map<number, number>();
  for (const { cycles } of ranked) people.set(cycles, (people.get(cycles) ?? 0) + 1);
  const [winner] = game.state.phase === 'podium' && ranked[0] ? answersThatCount(game, 0, ranked[0].seat) : [];
  return {
    program: scenario.program ?? '',
    par,
    baseline,
    leaders: ranked.slice(0, SHOWN_LEADERS),
    everyone: [...people].map(([value, count]) => ({ value, people: count })),
    showdown: winner
      ? { original: scenario, winner: { ...scenario, program: readAnswer(winner)[PROGRAM_CELL] } }
      : null,
  };
});

function playerView(game: Game, player: Player): Partial<PlayerView> {
  const turn = turnOf(game, player);
  if (!turn) return {};
  const round = roundAt(game, 0);
  const last = answersOf(game, 0, player.seat).at(-1);
  const why = last && gradeOf(round, last).cells[0]?.why;
  return {
    id: 0,
    number: 1,
    ballot: turn.ballot,
    question: keyOf(round).question,
    answer: last ? readAnswer(last) : null,
    attempt: why ? { why, best: bestOf(game, player.seat), triesLeft: MOST_TRIES + 1 - turn.ballot } : undefined,
  };
}
