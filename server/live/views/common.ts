import { derived, type Game, isDiscussing, numberOf, questionsOf, roundAt } from '../rules/game';
import { shownName, teamName } from '../rules/names';
import { keyOf, weightOf } from '../rules/round';
import { earlierRanks, type Standing, standings, teamStandings } from '../rules/scoring';
import { isRevealed, isUnderWay, progressOf } from '../rules/state';
import { secondsFor } from '../rules/timing';
import { slideView } from './slide';
import type { CommonView, LeaderView, TeamView, TimerView } from './view';

const SHOWN_LEADERS = 10;

export function timerOf(game: Game, deadline: number | null): TimerView | null {
  const { pausedAt, phase, current } = game.state;
  const seconds = secondsFor(game, current);
  return deadline === null || seconds === null || phase === 'reveal' ? null : { deadline, pausedAt, seconds };
}

export const commonView = derived((game): CommonView => {
  const { state, title, code, mode } = game;
  const current = isUnderWay(state) || isRevealed(state) || state.phase === 'slide' ? state.current : null;
  const round = current === null ? undefined : roundAt(game, current);
  const question = state.phase === 'slide' ? undefined : round;
  const { ballot, marked = ballot } = progressOf(state, current ?? -1);
  return {
    title,
    code,
    mode,
    phase: state.phase,
    paused: state.pausedAt !== null,
    timer: timerOf(game, state.deadline),
    id: current,
    number: numberOf(game, current),
    total: questionsOf(game).length,
    ballot,
    unscored: marked < ballot,
    weight: question ? weightOf(question) : 1,
    discussing: state.phase === 'votes' && isDiscussing(game),
    question: question ? keyOf(question).question : null,
    slide: round && !question ? slideView(round, state.frame) : null,
    scene: null,
    rivals: null,
    outcome: null,
    ...game.rules.commonView(game),
  };
});

export function leaderView(game: Game, standing: Standing): LeaderView {
  const { player, seat, rank, points, pointsByQuestion, streak, answered, correct, elapsed } = standing;
  const { unscored, id } = commonView(game);
  const gained = unscored ? 0 : (pointsByQuestion.get(id ?? -1) ?? 0);
  const before = unscored || id === null ? rank : (earlierRanks(game).get(seat) ?? rank);
  const climbed = gained > 0 ? Math.max(0, before - rank) : 0;
  const name = shownName(game, player);
  return { seat, name, rank, points, gained, climbed, before, streak, answered, correct, elapsed };
}

export const leaderViews = derived((game): readonly LeaderView[] =>
  standings(game)
    .slice(0, SHOWN_LEADERS)
    .map((standing) => leaderView(game, standing)),
);

/** Every team, best first. */
export const teamViews = derived((game): readonly TeamView[] =>
  teamStandings(game).map((standing) => ({ ...standing, name: teamName(standing.team) })),
);

export const leadingTeams = derived((game): readonly TeamView[] | null =>
  game.rules.teams ? teamViews(game).slice(0, SHOWN_LEADERS) : null,
);
