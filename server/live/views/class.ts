import { ASK_KINDS } from '../protocol';
import { canSetForm } from '../rules/commands';
import { answersOf, contestants, derived, type Game, numberOf, present, roundAt } from '../rules/game';
import { shownName, teamName } from '../rules/names';
import { canReopen, movesOf, nextRound } from '../rules/phases';
import { headingOf, isQuestion, keyOf, weightOf } from '../rules/round';
import { standings } from '../rules/scoring';
import { isRevealed, progressOf } from '../rules/state';
import { canPause } from '../rules/timing';
import { commonView, leaderView, leaderViews, leadingTeams } from './common';
import { countRight, markedVotes, shiftOf, standingAnswers, votesBefore, votesNow } from './tallies';
import type { ClassView, HostView, LeaderView, NextView, PlayerEntry, ProjectorView, QuestionEntry } from './view';

const SHOWN_ARRIVALS = 60;

/**
 * While a vote is open, those who have cast it; afterwards, those who have a vote that stands. Where players set their
 * own pace, those who have finished.
 */
function countAnswered(game: Game): number {
  const { current, phase } = game.state;
  if (phase === 'running') return present(game).filter((player) => game.rules.isDone(game, player)).length;
  if (current === null) return 0;
  if (phase !== 'question') return standingAnswers(game).length;
  const { ballot } = progressOf(game.state, current);
  return contestants(game).filter(({ seat }) => answersOf(game, current, seat).at(-1)?.ballot === ballot).length;
}

/** Whoever gained most places by the question on show, however far down they are. */
function climberOf(game: Game): LeaderView | null {
  const best = standings(game)
    .map((standing) => leaderView(game, standing))
    .reduce<LeaderView | null>((most, each) => (each.climbed > (most?.climbed ?? 0) ? each : most), null);
  return game.rules.teams ? null : best;
}

const classView = derived((game): ClassView => {
  const { state } = game;
  const { phase, step, current } = state;
  const common = commonView(game);
  const answered = countAnswered(game);
  const ranks = phase === 'leaders' || phase === 'podium' || phase === 'running';
  const solution = isRevealed(state) && keyOf(roundAt(game, current as number)).solution;
  const next = game.rounds[nextRound(state) ?? -1];
  return {
    ...common,
    step,
    moves: movesOf(game),
    upNext: next ? (isQuestion(next) ? 'question' : 'slide') : 'podium',
    skipped: state.order.filter((id) => progressOf(state, id).skipped && !state.voided.includes(id)).length,
    locked: state.settings.locked,
    playing: Math.max(present(game).length, answered),
    answered,
    votes: phase === 'votes' ? votesNow(game) : null,
    earlierVotes: phase === 'votes' && common.ballot > 1 ? votesBefore(game) : null,
    reveal: solution ? { solution, tally: markedVotes(game), shift: shiftOf(game) } : null,
    leaders: ranks ? leaderViews(game) : null,
    climber: phase === 'leaders' ? climberOf(game) : null,
    teams: ranks || phase === 'lobby' ? leadingTeams(game) : null,
    beating: null,
    ...game.rules.classView(game),
  };
});

export function projectorView(game: Game): ProjectorView {
  const latest = game.state.phase === 'lobby' ? present(game).slice(-SHOWN_ARRIVALS) : undefined;
  const arrivals = latest?.map((player) => ({ seat: player.seat, name: shownName(game, player), team: player.team }));
  return { audience: 'projector', ...classView(game), arrivals: arrivals ?? null };
}

function questionEntry(game: Game, id: number): QuestionEntry {
  const { state } = game;
  const round = roundAt(game, id);
  const { marked, skipped } = progressOf(state, id);
  const done = marked !== undefined || (game.rules.pace === 'own' && state.phase === 'podium');
  const kinds = round.askable ?? ('served' in round ? ASK_KINDS : []);
  const cycle = 'served' in round && 'cycle' in round.served.ask ? round.served.ask.cycle : 1;
  return {
    id,
    number: numberOf(game, id),
    title: headingOf(round),
    status: id === commonView(game).id ? 'current' : done ? 'done' : skipped ? 'skipped' : 'waiting',
    voided: state.voided.includes(id),
    canReopen: canReopen(state, id),
    cycle: kinds.length > 0 ? cycle : null,
    kinds,
    form: canSetForm(game, id) ? (round.form ?? null) : null,
    answers: game.answers.get(id)?.size ?? 0,
  };
}

function nextView(game: Game): NextView | null {
  const id = game.rules.pace === 'class' && game.state.phase !== 'podium' ? nextRound(game.state) : undefined;
  if (id === undefined) return null;
  const round = roundAt(game, id);
  return { id, title: headingOf(round), notes: round.notes ?? '' };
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
  const round = game.rounds[commonView(game).id ?? -1];
  const closed = state.phase === 'closed' || state.phase === 'votes';
  return {
    audience: 'host',
    ...classView(game),
    settings: state.settings,
    canPause: canPause(state),
    fullyCorrect: closed && round && weightOf(round) > 0 ? countRight(game) : null,
    givenBack: Math.round(state.givenBack.milliseconds / 1000),
    notes: round?.notes ?? '',
    next: nextView(game),
    questions: state.order.map((id) => questionEntry(game, id)),
    players: playerEntries(game),
  };
}
