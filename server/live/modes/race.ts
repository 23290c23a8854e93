import { answersOf, type Game, type Player, roundAt } from '../rules/game';
import { keyOf } from '../rules/round';
import { countedQuestions } from '../rules/scoring';
import type { Turn } from '../rules/turns';
import { reviewOf } from '../views/review';
import type { PlayerView } from '../views/view';
import type { GameMode } from './mode';
import { quiz } from './quiz';

/** Each player works through the questions alone, and sees each solution after answering. */
export const race: GameMode = {
  ...quiz,
  pace: 'own',
  timed: 'game',
  streaks: 'of-answers',
  lectures: false,
  moves: () => [],
  turnOf,
  isDone: (game, player) => !turnOf(game, player),
  questionsFor: (game, { seat }) => inOrderAnswered(game, countedQuestions(game), seat),
  playerView,
};

/** A question that is restored after a void is answered out of order. */
function inOrderAnswered(game: Game, questions: readonly number[], seat: number): number[] {
  const at = (question: number): number => answersOf(game, question, seat)[0]?.answeredAt ?? Number.MAX_SAFE_INTEGER;
  return questions.toSorted((a, b) => at(a) - at(b));
}

function turnOf(game: Game, { seat, joinedAt }: Player): Turn | null {
  const { phase, order, voided, openedAt, deadline } = game.state;
  if (phase !== 'running') return null;
  let since = Math.max(openedAt, joinedAt);
  for (const question of order) {
    const [answer] = answersOf(game, question, seat);
    if (answer) since = Math.max(since, answer.answeredAt);
    else if (!voided.includes(question)) return { question, ballot: 1, parts: 0, since, deadline };
  }
  return null;
}

function playerView(game: Game, player: Player): Partial<PlayerView> {
  const { order } = game.state;
  const turn = turnOf(game, player);
  const answered = order.filter((question) => answersOf(game, question, player.seat).length > 0);
  const last = inOrderAnswered(game, answered, player.seat).at(-1);
  return {
    id: turn && turn.question,
    number: turn ? order.indexOf(turn.question) + 1 : 0,
    question: turn && keyOf(roundAt(game, turn.question)).question,
    review: last === undefined ? null : reviewOf(game, last, player.seat),
  };
}
