import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { NotYet } from './costly';
import {
  answersOf,
  contestants,
  derived,
  type Game,
  isErased,
  isExpelled,
  type Player,
  questionsOf,
  roundAt,
  type StoredAnswer,
} from './game';
import { gradeOf, weightOf } from './round';
import { progressOf } from './state';
import { membersByTeam, type TeamStanding } from './teams';
import { secondsFor } from './timing';

const POINTS = { correct: 1000, speed: 200, streakStep: 25, streakMost: 100 } as const;
/** Without a timer, the speed bonus runs out over this long. */
const UNTIMED_SECONDS = 90;
/** Players times questions, for about 30 ms. */
const SUMMED_AT_ONCE = 15_000;

/** The questions whose marks are known to the room, in the running order. */
export const askedQuestions = derived((game): readonly number[] => {
  const { state } = game;
  if (game.rules.pace === 'own') return state.startedAt === null ? [] : state.order;
  return questionsOf(game).filter((question) => progressOf(state, question).marked !== undefined);
});

/** In the order in which they were marked. */
export const countedQuestions = derived((game): readonly number[] => {
  const step = (question: number): number => progressOf(game.state, question).markedStep ?? -1;
  return askedQuestions(game)
    .filter((question) => !game.state.voided.includes(question))
    .sort((a, b) => step(a) - step(b));
});

/** The last answer from before the solution was shown: one row, or one for each set of parts. */
export function answersThatCount(game: Game, question: number, seat: number): readonly StoredAnswer[] {
  const { marked = Infinity } = progressOf(game.state, question);
  const all = answersOf(game, question, seat);
  if (game.rules.best && all.length > 1) return [game.rules.best(roundAt(game, question), all)];
  if (all.length < 2 && (all[0]?.ballot ?? 0) <= marked) return all;
  const answers = all.filter(({ ballot }) => ballot <= marked);
  return answers.filter(({ ballot }) => ballot === answers.at(-1)?.ballot);
}

/** From 0 to 1, with nothing of speed in it. Null for no answer, and for a question that is not scored. */
export function scoreOf(game: Game, question: number, seat: number): number | null {
  const round = roundAt(game, question);
  const answers = answersThatCount(game, question, seat);
  if (answers.length === 0 || weightOf(round) === 0) return null;
  return answers.reduce((sum, answer) => sum + gradeOf(round, answer).score, 0) / answers.length;
}

/** What a gradebook may use: nothing of speed or streaks. */
export interface Result {
  readonly seat: number;
  readonly asked: number;
  readonly answered: number;
  /** The sum of the scores, each times its question's weight, and the most that it could be. */
  readonly score: number;
  readonly possible: number;
}

/** All that one player has earned, whether or not they are still in the room. */
export interface Score extends Result {
  readonly player: Player;
  readonly points: number;
  readonly pointsByQuestion: ReadonlyMap<number, number>;
  readonly streak: number;
  /** Answers to scored questions, and how many of them were wholly right. */
  readonly scored: number;
  readonly correct: number;
  readonly elapsed: number;
}

export interface Standing extends Score {
  /** Equal results share a rank. */
  readonly rank: number;
}

function scoreFor(game: Game, player: Player): Score {
  const { seat } = player;
  const pointsByQuestion = new Map<number, number>();
  const questions = game.rules.questionsFor(game, player);
  const sum = { points: 0, streak: 0, answered: 0, scored: 0, correct: 0, score: 0, possible: 0, elapsed: 0 };
  for (const question of questions) {
    const weight = weightOf(roundAt(game, question));
    const [answer] = answersThatCount(game, question, seat);
    const score = scoreOf(game, question, seat);
    sum.possible += weight;
    if (answer) sum.answered++;
    if (!answer && weight > 0 && game.rules.streaks !== 'of-answers') sum.streak = 0;
    if (!answer || score === null) continue;
    sum.streak = score === 1 ? sum.streak + 1 : 0;
    const points =
      game.rules.pointsFor?.(roundAt(game, question), answer) ??
      Math.round(weight * score * fullPoints(game, answer)) + streakBonus(game, sum.streak);
    pointsByQuestion.set(question, points);
    sum.points += points;
    sum.scored++;
    sum.correct += Number(score === 1);
    sum.score += weight * score;
    sum.elapsed += answer.elapsed;
  }
  return Object.assign(sum, { player, seat, asked: questions.length, pointsByQuestion });
}

function fullPoints(game: Game, { question, elapsed }: StoredAnswer): number {
  if (!game.state.settings.speedBonus) return POINTS.correct;
  const allowed = 1000 * (secondsFor(game, question) ?? UNTIMED_SECONDS);
  return POINTS.correct + POINTS.speed * Math.max(0, 1 - elapsed / allowed);
}

function streakBonus({ rules }: Game, streak: number): number {
  return rules.streaks === 'none' ? 0 : Math.min(POINTS.streakStep * Math.max(0, streak - 1), POINTS.streakMost);
}

/** All in a game's state that scores depend on. */
function basisOf({ state }: Game): string {
  const marked = Object.entries(state.progress).flatMap(([id, each]) =>
    each.marked ? [id, each.marked, each.markedStep] : [],
  );
  const crews = Object.entries(state.crews).map(([team, { position, passed }]) => [team, position, passed]);
  return JSON.stringify([state.order, state.voided, state.startedAt, state.phase === 'podium', marked, crews]);
}

/** By seat, each score with the number of answers that it was summed from. */
type Sheet = { answers?: number; score: Score }[];

/** By basis. There are two, since a change is tried out before it is made. */
const sheets = new WeakMap<Game['answers'], LRUCache<string, Sheet>>();

/** By seat. A player's is summed again only when a question is marked or they answer. */
export const scores = derived((game): readonly Score[] => {
  if (!sheets.has(game.answers)) sheets.set(game.answers, new LRUCache({ max: 2, memoMethod: (): Sheet => [] }));
  const sheet = sheets.get(game.answers)!.memo(basisOf(game));
  let summed = 0;
  return game.players.map((player) => {
    const [known, answers] = [sheet[player.seat], game.answerCounts[player.seat]];
    if (known && known.answers === answers && known.score.player.team === player.team) {
      return known.score.player === player ? known.score : { ...known.score, player };
    }
    if (game.takesTurns && summed > SUMMED_AT_ONCE) throw new NotYet(setImmediate);
    const score = scoreFor(game, player);
    summed += score.asked;
    sheet[player.seat] = { answers, score };
    return score;
  });
});

function ranked<Entry>(entries: Entry[], compare: (a: Entry, b: Entry) => number): (Entry & { rank: number })[] {
  let rank = 0;
  return entries.sort(compare).map((entry, index) => {
    if (index === 0 || compare(entries[index - 1] as Entry, entry) !== 0) rank = index + 1;
    return { rank, ...entry };
  });
}

/** Equal points are ranked by time taken. A question that was left unanswered took longer than any answer. */
function rankScores<Entry extends Pick<Score, 'points' | 'scored' | 'elapsed'>>(
  game: Game,
  entries: Entry[],
): (Entry & { rank: number })[] {
  const timed = game.state.timeBreaksTies || game.rules.timed === 'game';
  return ranked(entries, (a, b) => b.points - a.points || (timed ? b.scored - a.scored || a.elapsed - b.elapsed : 0));
}

/** Those in the room, best first. */
export const standings = derived((game): readonly Standing[] =>
  rankScores(
    game,
    contestants(game).flatMap(({ seat }) => scores(game)[seat] ?? []),
  ),
);

export const placeBySeat = derived(
  (game): ReadonlyMap<number, number> => new Map(standings(game).map(({ seat }, place) => [seat, place])),
);

/** Each seat's rank without the question on show. It is empty until there have been points to rank by. */
export const earlierRanks = derived((game): ReadonlyMap<number, number> => {
  const question = game.state.current ?? -1;
  const earlier = standings(game).map(({ seat, points, scored, elapsed, pointsByQuestion }) => {
    const gained = pointsByQuestion.get(question);
    if (gained === undefined) return { seat, points, scored, elapsed };
    const took = answersThatCount(game, question, seat)[0]?.elapsed ?? 0;
    return { seat, points: points - gained, scored: scored - 1, elapsed: elapsed - took };
  });
  const ranks = earlier.some(({ points }) => points > 0) ? rankScores(game, earlier) : [];
  return new Map(ranks.map(({ seat, rank }) => [seat, rank]));
});

/** Best first. A team that has played keeps its place when its members go. */
export const teamStandings = derived((game): readonly TeamStanding[] => {
  const teams = [...(game.rules.teams?.results(game) ?? [])]
    .sort(([a], [b]) => a - b)
    .map(([team, result]) => ({ ...result, team, size: membersByTeam(game).get(team)?.length ?? 0 }));
  return ranked(teams, (a, b) => b.result - a.result || b.done - a.done || a.elapsed - b.elapsed);
});

/** A removed player keeps the marks that they earned. */
export function resultsOf(game: Game): Result[] {
  return scores(game)
    .filter(({ player, answered }) => !player.bot && isOnRecord(player, answered))
    .map(({ seat, asked, answered, score, possible }) => ({ seat, asked, answered, score, possible }));
}

/** Whether a player belongs in the results: all do, but those who were put out with no answer, or have been erased. */
export function isOnRecord(player: Player, answered: number): boolean {
  return !isErased(player) && (answered > 0 || !isExpelled(player));
}
