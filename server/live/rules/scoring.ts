import { RIVALS } from './branch-call';
import { cyclesRun, membersByTeam, performanceOf } from './crews';
import {
  answersOf,
  contestants,
  derived,
  type Game,
  isSelfPaced,
  type Player,
  progressOf,
  roundAt,
  type StoredAnswer,
} from './game';
import { gradeOf } from './round';

export const POINTS = { correct: 1000, speed: 200, streakStep: 25, streakMost: 100 } as const;
/** Without a timer, the speed bonus runs out over this long. */
const UNTIMED_SECONDS = 90;

/** The questions whose marks are known to the room. */
export function askedQuestions({ state }: Game): number[] {
  if (isSelfPaced(state)) return state.startedAt === null ? [] : [...state.order];
  return state.order.filter((question) => progressOf(state, question).marked !== undefined);
}

export const countedQuestions = derived((game): readonly number[] =>
  askedQuestions(game).filter((question) => !game.state.voided.includes(question)),
);

/** A mark is not known, even to its owner, until the team's clock has ticked. */
export function questionsFor(game: Game, { team }: Player): readonly number[] {
  return game.state.settings.mode === 'processor' ? cyclesRun(game, team as number) : countedQuestions(game);
}

/** The last answer from before the solution was shown: one row, or one for each set of parts. */
export function answersThatCount(game: Game, question: number, seat: number): readonly StoredAnswer[] {
  const { marked = Infinity } = progressOf(game.state, question);
  const answers = answersOf(game, question, seat).filter(({ ballot }) => ballot <= marked);
  return answers.filter(({ ballot }) => ballot === answers.at(-1)?.ballot);
}

/** From 0 to 1, with nothing of speed in it. Null for no answer. */
export function scoreOf(game: Game, question: number, seat: number): number | null {
  const answers = answersThatCount(game, question, seat);
  if (answers.length === 0) return null;
  return answers.reduce((sum, answer) => sum + gradeOf(roundAt(game, question), answer).score, 0) / answers.length;
}

export interface Standing {
  readonly player: Player;
  /** Equal results share a rank. */
  readonly rank: number;
  readonly points: number;
  readonly pointsByQuestion: ReadonlyMap<number, number>;
  readonly streak: number;
  readonly answered: number;
  /** Wholly right answers. */
  readonly correct: number;
  /** The sum of the scores. */
  readonly score: number;
  readonly elapsed: number;
}

function recordOf(game: Game, player: Player): Omit<Standing, 'rank'> {
  const { speedBonus, seconds, mode } = game.state.settings;
  const pointsByQuestion = new Map<number, number>();
  const record = { player, points: 0, pointsByQuestion, streak: 0, answered: 0, correct: 0, score: 0, elapsed: 0 };
  for (const question of questionsFor(game, player)) {
    const score = scoreOf(game, question, player.seat);
    // A racer has not missed the questions that lie ahead.
    if (score !== null || mode !== 'race') record.streak = score === 1 ? record.streak + 1 : 0;
    if (score === null) continue;
    const elapsed = answersThatCount(game, question, player.seat)[0]?.elapsed ?? 0;
    const speed = speedBonus ? Math.max(0, 1 - elapsed / (1000 * (seconds ?? UNTIMED_SECONDS))) : 0;
    const streak = mode === 'predictor' ? 0 : POINTS.streakStep * Math.max(0, record.streak - 1);
    const points = Math.round(score * (POINTS.correct + POINTS.speed * speed)) + Math.min(streak, POINTS.streakMost);
    pointsByQuestion.set(question, points);
    record.points += points;
    record.answered++;
    record.correct += Number(score === 1);
    record.score += score;
    record.elapsed += elapsed;
  }
  return record;
}

function ranked<Entry>(entries: Entry[], compare: (a: Entry, b: Entry) => number): (Entry & { rank: number })[] {
  let rank = 0;
  return entries.sort(compare).map((entry, index) => {
    if (index === 0 || compare(entries[index - 1] as Entry, entry) !== 0) rank = index + 1;
    return { rank, ...entry };
  });
}

/** Best first. In a race, progress and then time part those with equal points. */
export const standings = derived((game): readonly Standing[] => {
  const timed = game.state.settings.mode === 'race';
  const records = contestants(game).map((player) => recordOf(game, player));
  return ranked(
    records,
    (a, b) => b.points - a.points || (timed ? b.answered - a.answered || a.elapsed - b.elapsed : 0),
  );
});

export const placeBySeat = derived(
  (game): ReadonlyMap<number, number> => new Map(standings(game).map(({ player }, place) => [player.seat, place])),
);

/** Each seat's rank without the question on show. It is empty until there have been points to rank by. */
export const earlierRanks = derived((game): ReadonlyMap<number, number> => {
  const earlier = standings(game).map(({ player, points, pointsByQuestion }) => ({
    seat: player.seat,
    points: points - (pointsByQuestion.get(game.state.current ?? -1) ?? 0),
  }));
  const ranks = earlier.some(({ points }) => points > 0) ? ranked(earlier, (a, b) => b.points - a.points) : [];
  return new Map(ranks.map(({ seat, rank }) => [seat, rank]));
});

export function standingOf(game: Game, seat: number): Standing | undefined {
  return standings(game)[placeBySeat(game).get(seat) ?? -1];
}

export interface TeamStanding {
  readonly team: number;
  readonly rank: number;
  readonly size: number;
  /** Points, or the IPC of a team that runs a processor. */
  readonly result: number;
  readonly stalls: number;
  /** The cycles that it has run. */
  readonly done: number;
}

/** For each question, the mean over those who were there for it. So neither size nor a latecomer matters. */
function teamPoints(game: Game, members: readonly Player[]): number {
  let total = 0;
  for (const question of countedQuestions(game)) {
    const { closedAt = Infinity } = progressOf(game.state, question);
    const points = members.flatMap(({ seat, joinedAt, status }) => {
      const earned = standingOf(game, seat)?.pointsByQuestion.get(question);
      return earned ?? (joinedAt <= closedAt && status !== 'left' ? 0 : []);
    });
    if (points.length > 0) total += points.reduce((sum, each) => sum + each) / points.length;
  }
  return Math.round(total);
}

export const teamStandings = derived((game): readonly TeamStanding[] => {
  const { settings, crews } = game.state;
  const teams = [...membersByTeam(game)].map(([team, members]) => {
    const common = { team, size: members.length, done: crews[team]?.position ?? 0 };
    if (settings.mode !== 'processor') return { ...common, result: teamPoints(game, members), stalls: 0 };
    const { ipc, stalls } = performanceOf(game, team);
    return { ...common, result: ipc, stalls };
  });
  const finishedAt = ({ team }: { team: number }): number => crews[team]?.openedAt ?? 0;
  teams.sort((a, b) => a.team - b.team);
  return ranked(teams, (a, b) => b.result - a.result || b.done - a.done || finishedAt(a) - finishedAt(b));
});

/** How many of the branches so far each hardware predictor has called rightly. */
export const rivalScores = derived((game): readonly { name: string; correct: number }[] =>
  RIVALS.map((name, rival) => {
    const rounds = countedQuestions(game).map((question) => roundAt(game, question));
    const right = rounds.filter((round) => 'call' in round && round.call.predictions[rival] === round.call.taken);
    return { name, correct: right.length };
  }),
);

/** What a gradebook may use: nothing of speed or streaks. */
export interface Result {
  readonly seat: number;
  readonly asked: number;
  readonly answered: number;
  readonly score: number;
}

export function resultsOf(game: Game): Result[] {
  return standings(game)
    .filter(({ player }) => !player.bot)
    .map(({ player, answered, score }) => ({
      seat: player.seat,
      asked: questionsFor(game, player).length,
      answered,
      score,
    }));
}
