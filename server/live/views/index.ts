import type { View } from '../protocol';
import { type Game, playerAt } from '../rules/game';
import { hostView, projectorView } from './class';
import { playerView } from './player';

export type Viewer =
  { readonly audience: 'player'; readonly seat: number } | { readonly audience: 'projector' | 'host' };

/** The one way from a game to a screen. */
export function viewFor(game: Game, viewer: Viewer): View {
  if (viewer.audience === 'player') return playerView(game, playerAt(game, viewer.seat));
  return viewer.audience === 'host' ? hostView(game) : projectorView(game);
}
