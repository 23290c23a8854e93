import type { Answer, Solution } from '@/questions/question';
import { type Game, isExpelled, numberOf, type Player, roundAt, type StoredAnswer } from '../rules/game';
import { GameRefusal } from '../rules/refusal';
import { gradeOf, headingOf, perRound, keyOf, readAnswer, type Round, weightOf } from '../rules/round';
import { answersThatCount, scoreOf } from '../rules/scoring';
import { isRevealed } from '../rules/state';
import type { PlayerView, RecapEntry, Review } from './view';

/** The diagram is most of a solution, and few play it on their phones. Those who do ask for it with `game:review`. */
const withoutScene = perRound((round): Solution => ({ ...keyOf(round).solution, scene: undefined }));

export function revealOf(round: Round, answer: StoredAnswer | undefined): PlayerView['reveal'] {
  const grade = answer && weightOf(round) > 0 ? gradeOf(round, answer) : undefined;
  return { solution: withoutScene(round), ...(grade && { grade }) };
}

export function merged(answers: readonly StoredAnswer[]): Answer {
  return Object.assign({}, ...answers.map(readAnswer)) as Answer;
}

export function reviewOf(game: Game, id: number, seat: number): Review {
  const round = roundAt(game, id);
  const { question, solution } = keyOf(round);
  const answers = answersThatCount(game, id, seat);
  const answer = merged(answers);
  const parts = answers.reduce((all, each) => all | each.parts, 0);
  const marked = answers.length > 0 && weightOf(round) > 0;
  const grade = marked ? gradeOf(round, { cells: JSON.stringify(answer), parts }) : null;
  return { id, number: numberOf(game, id), question, solution, answer, grade, parts: [] };
}

/** The questions that a player may look at again, once the game is over. */
export function recapOf(game: Game, player: Player): RecapEntry[] {
  if (game.state.phase !== 'podium') throw new GameRefusal('impossible', 'The review opens when the game is over.');
  if (player.status === 'banned') throw new GameRefusal('forbidden', 'The host has removed you from this game.');
  const entries = game.rules.questionsFor(game, player).map((id) => {
    const round = roundAt(game, id);
    const score = scoreOf(game, id, player.seat);
    return { id, number: numberOf(game, id), title: headingOf(round), scored: weightOf(round) > 0, score };
  });
  return entries.sort((a, b) => a.number - b.number);
}

/** One of them, or the question whose solution is on show. */
export function lookAgain(game: Game, player: Player, id: number): Review {
  const onShow = isRevealed(game.state) && game.state.current === id && !isExpelled(player);
  if (!onShow && !recapOf(game, player).some((entry) => entry.id === id)) {
    throw new GameRefusal('impossible', 'That question was not asked in this game.');
  }
  return reviewOf(game, id, player.seat);
}
