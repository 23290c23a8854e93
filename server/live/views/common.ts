import { derived, type Game, type GameState, progressOf, roundAt } from '../rules/game';
import { shownName, teamName } from '../rules/names';
import { isUnderWay } from '../rules/phases';
import { preparedOf } from '../rules/round';
import { earlierRanks, rivalScores, type Standing, standings, teamStandings } from '../rules/scoring';
import type { CommonView, LeaderView, TeamView, TimerView } from './view';

const SHOWN_LEADERS = 10;

export function isRevealed({ phase }: GameState): boolean {
  return phase === 'reveal' || phase === 'leaders';
}

export function timerOf({ settings, pausedAt, phase }: GameState, deadline: number | null): TimerView | null {
  if (deadline === null || settings.seconds === null || phase === 'reveal') return null;
  return { deadline, pausedAt, seconds: settings.seconds };
}

export const commonView = derived((game): CommonView => {
  const { state, title, code, mode } = game;
  const current = isUnderWay(state) || isRevealed(state) ? state.current : null;
  const round = current === null ? undefined : roundAt(game, current);
  const call = round && 'call' in round ? round.call : undefined;
  const { ballot, marked = ballot } = progressOf(state, current ?? -1);
  return {
    title,
    code,
    mode,
    phase: state.phase,
    paused: state.pausedAt !== null,
    timer: timerOf(state, state.deadline),
    id: current,
    number: current === null ? 0 : state.order.indexOf(current) + 1,
    total: state.order.length,
    ballot,
    unscored: marked < ballot,
    question: round ? preparedOf(round).question : null,
    scene: call?.scene ?? null,
    rivals: mode === 'predictor' ? rivalScores(game) : null,
    outcome: call && isRevealed(state) ? { taken: call.taken, predictions: call.predictions } : null,
  };
});

export function leaderView(game: Game, standing: Standing): LeaderView {
  const { player, rank, points, pointsByQuestion, streak, answered, correct } = standing;
  const gained = commonView(game).unscored ? 0 : (pointsByQuestion.get(game.state.current ?? -1) ?? 0);
  const climbed = gained > 0 ? Math.max(0, (earlierRanks(game).get(player.seat) ?? rank) - rank) : 0;
  return { seat: player.seat, name: shownName(game, player), rank, points, gained, climbed, streak, answered, correct };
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
  game.mode === 'teams' || game.mode === 'processor' ? teamViews(game).slice(0, SHOWN_LEADERS) : null,
);
