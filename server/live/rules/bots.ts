import { createHash } from 'node:crypto';
import { type Answer, CHOICE_CELL } from '@/questions/question';
import { LIVE_LIMITS } from '../protocol';
import { type Change, derived, type Game, type Player, present, roundAt } from './game';
import { generatedName } from './names';
import { GameRefusal } from './refusal';
import { cellsIn, keyOf } from './round';
import { newPlayers, refuseIfFull } from './seats';
import { accept, type Turn, turnOf } from './turns';

const bots = derived((game) => present(game).filter(({ bot }) => bot));

/** From 0 to 1, and the same in every process, so that it does not matter which of them moves a bot. */
function luck(game: Game, ...about: (string | number)[]): number {
  return (
    createHash('sha256')
      .update([game.projectorKey, ...about].join())
      .digest()
      .readUInt32BE() /
    2 ** 32
  );
}

export function addBots(game: Game, count: number, now: number): Change {
  if (game.state.phase === 'podium') throw new GameRefusal('over', 'The game is over.');
  if (bots(game).length + count > LIVE_LIMITS.bots) {
    throw new GameRefusal('full', `A game holds at most ${LIVE_LIMITS.bots} bots.`);
  }
  refuseIfFull(game, count);
  const people = Array.from({ length: count }, (_, index) => {
    const seat = game.players.length + index;
    const name = `${generatedName(game, seat)} (bot)`;
    return { identity: `bot:${seat}`, userId: null, name, bot: true };
  });
  return { players: newPlayers(game, people, now) };
}

export function removeBots(game: Game): Change {
  return { players: bots(game).map((bot) => ({ ...bot, status: 'removed' })) };
}

function thinkingEnds(game: Game, bot: Player, { question, ballot, since }: Turn): number {
  const longest = game.state.phase === 'running' ? 9000 : 2000;
  return Math.max(since, bot.joinedAt) + 800 + Math.floor(longest * luck(game, 'pace', bot.seat, question, ballot));
}

function botTurns(game: Game): { bot: Player; turn: Turn; at: number }[] {
  return bots(game).flatMap((bot) => {
    const turn = turnOf(game, bot);
    if (!turn || game.state.pausedAt !== null) return [];
    const at = thinkingEnds(game, bot, turn);
    return turn.deadline !== null && at > turn.deadline ? [] : [{ bot, turn, at }];
  });
}

export function nextBotAt(game: Game): number {
  return Math.min(...botTurns(game).map(({ at }) => at));
}

export function moveBots(game: Game, now: number): Change {
  const answers = botTurns(game).flatMap(({ bot, turn, at }) => {
    if (at > now) return [];
    const { question, ballot, parts } = turn;
    const message = { key: 'bot', question, ballot, parts, answer: answerOf(game, bot, turn) };
    return accept(game, bot, message, at).answers ?? [];
  });
  return { answers };
}

/** A bot is right as often as its skill allows, and more so after a discussion. Otherwise it has a misconception. */
function answerOf(game: Game, { seat }: Player, { question, ballot, parts }: Turn): Answer {
  const round = roundAt(game, question);
  const key = keyOf(round);
  const skill = 0.35 + 0.5 * luck(game, 'skill', seat) + 0.25 * (ballot - 1);
  const pick = luck(game, 'mistake', seat, question);
  // Squaring favours the first few, since a real class shares its mistakes.
  const mistake = key.mistakes[Math.floor(pick ** 2 * key.mistakes.length)] ?? {};
  const right = luck(game, 'right', seat, question) < skill;
  if ('call' in round) return callOf(key.solution.answers, right);
  const wrongOptions = key.solution.options?.filter((option) => !option.right) ?? [];
  const picked = wrongOptions[Math.floor(pick ** 2 * wrongOptions.length)];
  if (picked && (!right || key.question.markedBy)) return { [CHOICE_CELL]: picked.id };
  const answer = right ? key.right : mistake;
  const own = parts ? new Set(cellsIn(round, parts)) : undefined;
  return Object.fromEntries(Object.entries(answer).filter(([id]) => own?.has(id) ?? true));
}

function callOf(key: Answer, right: boolean): Answer {
  return Object.fromEntries(Object.entries(key).map(([id, call]) => [id, (call === 'T') === right ? 'T' : 'N']));
}
