import {
  answersOf,
  type Change,
  contestants,
  type Crew,
  deadlineFrom,
  derived,
  type Game,
  type Player,
  roundAt,
} from './game';
import { gradeOf, partsOf } from './round';
import { GRACE_MS, partsAnswered } from './turns';

export const membersByTeam = derived((game): ReadonlyMap<number, readonly Player[]> => {
  const teams = new Map<number, Player[]>();
  for (const player of contestants(game)) {
    if (player.team === null) continue;
    if (!teams.has(player.team)) teams.set(player.team, []);
    teams.get(player.team)?.push(player);
  }
  return teams;
});

function bitsOf(game: Game, question: number): number[] {
  return partsOf(roundAt(game, question)).map((_, index) => 1 << index);
}

/** Ticks the clock of each crew that is ready, and deals again the roles of those who have gone. */
export function runCrews(game: Game, now: number): Change {
  const { state } = game;
  if (state.phase !== 'running' || state.pausedAt !== null) return {};
  const changed = [...membersByTeam(game)].flatMap(([team, members]) => {
    const crew = nextCrew(game, state.crews[team], members, now);
    return crew && crew !== state.crews[team] ? [[team, crew] as const] : [];
  });
  return changed.length ? { state: { ...state, crews: { ...state.crews, ...Object.fromEntries(changed) } } } : {};
}

function nextCrew(game: Game, crew: Crew | undefined, members: readonly Player[], now: number): Crew | undefined {
  const seats = members.filter(({ status }) => status === 'playing').map(({ seat }) => seat);
  const question = game.state.order[crew?.position ?? 0];
  if (crew && question === undefined) return crew;
  if (seats.length === 0) return crew && isManned(crew) ? { ...crew, roles: {}, deadline: null } : crew;
  if (!crew || !isManned(crew)) return startCycle(game, crew?.position ?? 0, seats, now);

  const answered = (seat: number): number => partsAnswered(game, question as number, seat);
  const open = bitsOf(game, question as number).filter((bit) => members.every(({ seat }) => !(answered(seat) & bit)));
  const ready = open.length === 0 && seats.every((seat) => !((crew.roles[seat] ?? 0) & ~answered(seat)));
  const late = crew.deadline !== null && now > crew.deadline + GRACE_MS;
  if (ready || late || game.state.voided.includes(question as number)) {
    return startCycle(game, crew.position + 1, seats, now);
  }
  return dealAgain(crew, seats, open);
}

function isManned(crew: Crew): boolean {
  return Object.keys(crew.roles).length > 0;
}

/** A small crew has several structures each, and in a large one members share. */
function startCycle(game: Game, position: number, seats: readonly number[], now: number): Crew {
  const question = game.state.order[position];
  if (question === undefined) return { position, openedAt: now, deadline: null, roles: {} };
  const bits = bitsOf(game, question);
  const roles: Record<number, number> = {};
  for (let turn = 0; turn < Math.max(seats.length, bits.length); turn++) {
    const seat = seats[turn % seats.length] as number;
    roles[seat] = (roles[seat] ?? 0) | (bits[turn % bits.length] as number);
  }
  return { position, openedAt: now, deadline: deadlineFrom(game.state, now), roles };
}

/** Those who stay keep what they are working on. A part with no owner goes to whoever has least. */
function dealAgain(crew: Crew, seats: readonly number[], open: readonly number[]): Crew {
  const roles = new Map(seats.map((seat) => [seat, crew.roles[seat] ?? 0]));
  const orphans = open.filter((bit) => [...roles.values()].every((parts) => !(parts & bit)));
  if (orphans.length === 0) return crew;
  const load = (parts: number): number => open.filter((bit) => parts & bit).length;
  for (const bit of orphans) {
    const [seat, parts] = [...roles].reduce((least, each) => (load(each[1]) < load(least[1]) ? each : least));
    roles.set(seat, parts | bit);
  }
  return { ...crew, roles: Object.fromEntries(roles) };
}

/** For each part of a question, whether the team had it right. A shared part needs half of those who answered it. */
export function partsRight(game: Game, members: readonly Player[], question: number): boolean[] {
  const round = roundAt(game, question);
  const answers = members.flatMap(({ seat }) => answersOf(game, question, seat));
  return bitsOf(game, question).map((bit) => {
    const given = answers.filter(({ parts }) => parts & bit);
    const right = given.filter(({ cells }) => gradeOf(round, { cells, parts: bit }).score === 1);
    return right.length > 0 && right.length * 2 >= given.length;
  });
}

/** The questions whose clock a team has ticked. At the end of the game, those that it never reached too. */
export function cyclesRun({ state }: Game, team: number): number[] {
  const reached = state.phase === 'podium' && state.startedAt !== null ? Infinity : (state.crews[team]?.position ?? 0);
  return state.order.slice(0, reached).filter((question) => !state.voided.includes(question));
}

/** A faultless team reaches the machine's own IPC. Each wrong part adds a cycle in which nothing is done. */
export function performanceOf(game: Game, team: number): { ipc: number; stalls: number } {
  const members = membersByTeam(game).get(team) ?? [];
  let [instructions, cycles, stalls] = [0, 0, 0];
  for (const question of cyclesRun(game, team)) {
    const round = roundAt(game, question);
    instructions += ('ipc' in round && round.ipc) || 0;
    cycles++;
    stalls += partsRight(game, members, question).filter((right) => !right).length;
  }
  return { ipc: cycles === 0 ? 0 : instructions / (cycles + stalls), stalls };
}
