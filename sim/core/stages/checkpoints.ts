import type { Core } from '../core';
import { type Entry, NONE } from '../entry';
import type { Narrator } from '../narrator';
import type { CoreState } from '../state';

/** Gives a branch the lowest free speculation tag or checkpoint, whose bit later instructions then carry. */
export function takeCheckpoint(core: Core, state: CoreState, branch: Entry, log?: Narrator): void {
  if (state.checkpoints.length === 0) return;
  branch.checkpoint = state.checkpoints.indexOf(null);
  if (branch.checkpoint === NONE) return log?.note('update', 'no-checkpoint', branch);
  const map = core.settings.recovery.by === 'checkpoints' ? [...state.map] : null;
  state.checkpoints[branch.checkpoint] = { branch: branch.number, map };
  state.mask |= 1 << branch.checkpoint;
  log?.note('update', 'checkpoint', branch, { checkpoint: branch.checkpoint + 1 });
}

export function releaseCheckpoint(state: CoreState, branch: Entry, log?: Narrator): void {
  if (branch.checkpoint === NONE) return;
  log?.note('free', 'checkpoint', branch, { checkpoint: branch.checkpoint + 1 });
  const others = ~(1 << branch.checkpoint);
  state.mask &= others;
  for (const entry of state.window) if (entry.phase !== 'squashed') entry.mask &= others;
  state.checkpoints[branch.checkpoint] = null;
  branch.checkpoint = NONE;
}
