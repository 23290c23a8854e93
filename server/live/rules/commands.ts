import { type HostCommand, LIVE_LIMITS, type PlayerAction } from '../protocol';
import { addBots, removeBots } from './bots';
import { askedLike, switchedTo } from './forms';
import { type Change, type Game, isExpelled, type Player, playerAt, roundAt } from './game';
import { insertRound, move, reopen, replaceRound, setVoided } from './phases';
import { GameRefusal } from './refusal';
import type { Round } from './round';
import { chooseTeam, comeBack, evenTeams, rename } from './seats';
import { progressOf } from './state';
import { addTime, setPaused } from './timing';

const STATUS_AFTER = { remove: 'removed', ban: 'banned', readmit: 'playing' } as const;

/** The reducer: what a host's command does to a game at a given time. */
export function obey(game: Game, command: HostCommand, now: number): Change {
  const { state } = game;
  switch (command.type) {
    case 'move':
      if (command.step !== state.step) throw new GameRefusal('stale', 'The game had already moved on.');
      return command.move === 'start' ? start(game, now) : { state: move(game, command.move, now) };
    case 'pause':
      return { state: setPaused(state, command.paused, now) };
    case 'add-time':
      return { state: addTime(game, command.seconds) };
    case 'reopen':
      return { state: reopen(game, command.question, now) };
    case 'void':
      roundAt(game, command.question);
      return { state: setVoided(game, command.question, command.voided, now) };
    case 'ask':
      return ask(game, command, now);
    case 'set-form':
      return setForm(game, command, now);
    case 'rename':
      return rename(game, playerAt(game, command.seat), command.name);
    case 'remove':
    case 'ban':
    case 'readmit':
      return { players: [{ ...playerAt(game, command.seat), status: STATUS_AFTER[command.type] }] };
    case 'set':
      return { state: { ...state, settings: { ...state.settings, [command.setting]: command.value } } };
    case 'add-bots':
      return addBots(game, command.count, now);
    case 'remove-bots':
      return withEvenTeams(game, removeBots(game));
  }
}

export function act(game: Game, player: Player, action: PlayerAction, now: number): Change {
  if (action.type === 'return') return comeBack(game, player);
  if (isExpelled(player)) throw new GameRefusal('forbidden', 'The host has removed you from this game.');
  switch (action.type) {
    case 'choose-team':
      return chooseTeam(game, player, action.team);
    case 'leave':
      return { players: [{ ...player, status: 'left' }] };
    case 'start':
      if (!game.hostless) throw new GameRefusal('forbidden', 'Only the host can start this game.');
      return game.state.phase === 'lobby' ? start(game, now) : {};
  }
}

function start(game: Game, now: number): Change {
  return { state: move(game, 'start', now), players: evenTeams(game) };
}

function withEvenTeams(game: Game, { players = [] }: Change): Change {
  const after = { ...game, players: [...game.players] };
  for (const player of players) after.players[player.seat] = player;
  return { players: [...players, ...evenTeams(after)] };
}

/** The game as it would be with one more round. */
function withRound(game: Game, round: Round): Game {
  // Each change of form leaves a round behind, and those are bounded too.
  if (game.rounds.length >= 3 * LIVE_LIMITS.questions) {
    throw new GameRefusal('full', 'This game’s questions have been changed too often to take another change.');
  }
  return { ...game, rounds: [...game.rounds, round] };
}

function ask(game: Game, { like, cycle, kind }: Extract<HostCommand, { type: 'ask' }>, now: number): Change {
  const model = roundAt(game, like);
  if (game.state.order.length >= LIVE_LIMITS.questions) {
    throw new GameRefusal('full', `A game holds at most ${LIVE_LIMITS.questions} questions.`);
  }
  const round = askedLike(model, { cycle, kind, lectures: game.rules.lectures });
  if (typeof round === 'string') throw new GameRefusal('impossible', round);
  return { rounds: [round], state: insertRound(withRound(game, round), game.rounds.length, now) };
}

/** Whether a question's form can still change: until its solution is shown, in a game that the host paces. */
export function canSetForm({ state, rules }: Game, question: number): boolean {
  const toCome = state.order.includes(question) && progressOf(state, question).marked === undefined;
  return rules.lectures && state.phase !== 'podium' && toCome;
}

/** An answer in one form means nothing in the other, so the question is replaced and starts with no answers. */
function setForm(game: Game, { question, form }: Extract<HostCommand, { type: 'set-form' }>, now: number): Change {
  const old = roundAt(game, question);
  if (!canSetForm(game, question)) throw new GameRefusal('impossible', 'That question’s form can no longer change.');
  if (old.form === form) return {};
  const round = switchedTo(old, form);
  if (!round) throw new GameRefusal('impossible', 'That question cannot be asked in that form.');
  return { rounds: [round], state: replaceRound(withRound(game, round), question, game.rounds.length, now) };
}
