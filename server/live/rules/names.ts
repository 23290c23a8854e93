import type { Game, Player } from './game';

// The lengths have no common factor, so seats run through every pair before any comes round again.
const ADJECTIVES = (
  'Swift Eager Atomic Brave Nimble Clever Mighty Lucky Bright Steady Cosmic Jolly Daring Turbo Keen Noble Rapid ' +
  'Witty Golden Electric Fearless Curious Parallel Precise Binary Dynamic Vector Silicon Quantum'
).split(' ');
const ANIMALS = (
  'Otter Falcon Panda Lynx Gecko Heron Badger Koala Puffin Ibex Marten Orca Quokka Raven Tapir Wombat Yak Zebra ' +
  'Bison Dingo Ferret Jaguar Lemur Narwhal Ocelot Pelican Toucan Walrus Fox Owl Crane'
).split(' ');
const TEAMS = 'Adders Latches Buses Caches Muxes Shifters Decoders Flip-Flops Counters Queues Gates Clocks'.split(' ');

function numbered(name: string, lap: number): string {
  return lap < 1 ? name : `${name} ${Math.floor(lap) + 1}`;
}

/** A friendly name that no other seat of the game has. */
export function generatedName({ createdAt }: Game, seat: number): string {
  const at = createdAt + seat;
  const name = `${ADJECTIVES[at % ADJECTIVES.length]} ${ANIMALS[at % ANIMALS.length]}`;
  return numbered(name, seat / (ADJECTIVES.length * ANIMALS.length));
}

/** The name that the room sees. Typed names are kept, so generated ones can be turned off again. */
export function shownName(game: Game, player: Player): string {
  return game.state.settings.generatedNames && !player.bot ? generatedName(game, player.seat) : player.name;
}

export function teamName(team: number): string {
  return numbered(TEAMS[team % TEAMS.length] as string, team / TEAMS.length);
}
