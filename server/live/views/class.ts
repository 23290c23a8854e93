import { answersOf, contestants, derived, type Game, isSelfPaced, present, progressOf, roundAt } from '../rules/game';
import { shownName, teamName } from '../rules/names';
import { canPause, canReopen, isUnderWay, movesOf } from '../rules/phases';
import { preparedOf } from '../rules/round';
import { rivalScores, standings } from '../rules/scoring';
import { turnOf } from '../rules/turns';
import { commonView, isRevealed, leaderViews, leadingTeams } from './common';
import { countRight, markedVotes, shiftOf, votesBefore, votesNow } from './tallies';
import type { ClassView, HostView, PlayerEntry, ProjectorView, QuestionEntry } from './view';

const SHOWN_ARRIVALS = 60;

/** Counts stored answers, one for each seat. Where players set their own pace, it counts those who have finished. */
function countAnswered(game: Game): number {
  const { current, phase, crews, order } = game.state;
  if (phase === 'running') {
    return present(game).filter((player) =>
      game.mode === 'race' ? !turnOf(game, player) : crews[player.team as number]?.position === order.length,
    ).length;
  }
  if (current === null) return 0;
  const { ballot } = progressOf(game.state, current);
  return contestants(game).filter(({ seat }) => answersOf(game, current, seat).at(-1)?.ballot === ballot).length;
}

function countBeating(game: Game): number {
  const best = Math.max(...rivalScores(game).map(({ correct }) => correct));
  return standings(game).filter(({ correct }) => correct > best).length;
}

const classView = derived((game): ClassView => {
  const { state, mode } = game;
  const { phase, step, current } = state;
  const common = commonView(game);
  const answered = countAnswered(game);
  const ranks = phase === 'leaders' || phase === 'podium' || phase === 'running' || (mode === 'predictor' && step > 0);
  const solution = isRevealed(state) && preparedOf(roundAt(game, current as number)).solution;
  return {
    ...common,
    step,
    moves: movesOf(state),
    locked: state.settings.locked,
    playing: Math.max(present(game).length, answered),
    answered,
    votes: phase === 'votes' ? votesNow(game) : null,
    earlierVotes: phase === 'votes' && common.ballot > 1 ? votesBefore(game) : null,
    reveal: solution ? { solution, tally: markedVotes(game), shift: shiftOf(game) } : null,
    leaders: ranks ? leaderViews(game) : null,
    teams: ranks || phase === 'lobby' ? leadingTeams(game) : null,
    beating: mode === 'predictor' ? countBeating(game) : null,
  };
});

export function projectorView(game: Game): ProjectorView {
  const latest = game.state.phase === 'lobby' ? present(game).slice(-SHOWN_ARRIVALS) : undefined;
  const arrivals = latest?.map((player) => ({ seat: player.seat, name: shownName(game, player), team: player.team }));
  return { audience: 'projector', ...classView(game), arrivals: arrivals ?? null };
}

export function questionTitle(game: Game, id: number): string {
  const round = roundAt(game, id);
  return `${round.title}: ${preparedOf(round).question.title}`;
}

function questionEntry(game: Game, id: number): QuestionEntry {
  const { state } = game;
  const round = roundAt(game, id);
  const { marked, skipped } = progressOf(state, id);
  const done = marked !== undefined || (isSelfPaced(state) && state.phase === 'podium');
  const onShow = id === state.current && (isUnderWay(state) || isRevealed(state));
  return {
    id,
    title: questionTitle(game, id),
    status: onShow ? 'current' : done ? 'done' : skipped ? 'skipped' : 'waiting',
    voided: state.voided.includes(id),
    canReopen: canReopen(state, id),
    cycle: 'call' in round ? null : 'cycle' in round.served.ask ? round.served.ask.cycle : 1,
  };
}

function playerEntries(game: Game): PlayerEntry[] {
  return game.players
    .filter(({ bot, status }) => !bot || status === 'playing')
    .map((player) => {
      const { seat, team, status, bot } = player;
      return { seat, name: shownName(game, player), team: team === null ? null : teamName(team), status, bot };
    });
}

/** A host's screen is often mirrored, so it too has no key before the reveal. */
export function hostView(game: Game): HostView {
  const { state } = game;
  return {
    audience: 'host',
    ...classView(game),
    settings: state.settings,
    canPause: canPause(state),
    fullyCorrect: state.phase === 'closed' || state.phase === 'votes' ? countRight(game) : null,
    questions: state.order.map((id) => questionEntry(game, id)),
    players: playerEntries(game),
  };
}
