import { labelOf } from '../../../model/drawing';
import { type Entry, NONE, Phase } from '../entry';
import type { Mistake } from '../part';
import type { Sentence } from '../report/card';
import { type CoreEvents, stall } from '../report/events';
import type { ReorderBuffer } from '../retirement';
import type { Route } from '../routes';
import { maskText } from '../tables/fields';
import { cellsOf, columnsOf, type Field, type View, wholeRow } from '../tables/view';
import { Recovery } from './recovery';

const EVENTS = {
  'update/checkpoint': {
    rule: ['recovery', 'branches'],
    sentence: (who, { checkpoint, saved }: { checkpoint: number; saved: boolean }) =>
      `${who} takes bit ${checkpoint}${saved ? ' and saves the map under it' : ''}. Later instructions carry that bit until ${who} resolves.`,
  },
  'update/no-checkpoint': {
    rule: ['recovery', 'branches'],
    sentence: (who) => `No checkpoint is free, so ${who} could recover only when it commits.`,
  },
  'free/checkpoint': {
    rule: ['recovery', 'branches'],
    sentence: (who, { checkpoint, squashed }: { checkpoint: number; squashed: boolean }) =>
      `${who} ${squashed ? 'was squashed' : 'has resolved'}, so bit ${checkpoint} is free, and is cleared in every mask.`,
  },
  'recover/restored': { rule: ['recovery', 'branches'], sentence: (who) => `The map that ${who} saved is put back.` },
  'stall/no-checkpoint': stall({
    rule: ['recovery', 'branches'],
    waitsFor: 'branch',
    delays: 'dispatch',
    why: () => 'it is a branch, and the unresolved branches hold every tag or checkpoint',
    because: () => 'it needed a tag or checkpoint, and the unresolved branches held them all',
  }),
} satisfies CoreEvents;

export interface Held {
  /** The number of the branch that holds a bit. */
  readonly branch: number;
}

interface State<Saved> {
  readonly held: (Saved | null)[];
  /** One bit for each that is held. */
  mask: number;
}

/** Each unresolved branch holds a bit, and every later instruction carries it in a mask. */
export abstract class BranchMasks<Saved extends Held> extends Recovery<State<Saved>, typeof EVENTS, ReorderBuffer> {
  readonly events = EVENTS;
  override readonly maskBits = this.settings.branches;

  /** What is kept under a branch's bit. */
  protected abstract save(branch: Entry): Saved;

  start(): State<Saved> {
    return { held: new Array<Saved | null>(this.maskBits).fill(null), mask: 0 };
  }

  override lacksCheckpoint(route: Route): string | undefined {
    if (!route.branch || this.settings.whenNone !== 'stall' || this.state.held.includes(null)) return undefined;
    this.log?.stall('no-checkpoint', { route }, {});
    return 'no-checkpoint';
  }

  override enter(entry: Entry): void {
    entry.mask = this.state.mask;
  }

  override enterBranch(entry: Entry): void {
    const { state } = this;
    entry.checkpoint = state.held.indexOf(null);
    if (entry.checkpoint === NONE) return this.log?.tell('update/no-checkpoint', { entry }, {});
    const held = (state.held[entry.checkpoint] = this.save(entry));
    state.mask |= 1 << entry.checkpoint;
    this.log?.tell('update/checkpoint', { entry }, { checkpoint: entry.checkpoint + 1, saved: 'map' in held });
  }

  override release(entry: Entry): void {
    if (entry.checkpoint === NONE) return;
    const { entries } = this.window;
    const squashed = entry.phase === Phase.Squashed;
    this.log?.tell('free/checkpoint', { entry }, { checkpoint: entry.checkpoint + 1, squashed });
    const others = ~(1 << entry.checkpoint);
    this.state.mask &= others;
    for (let at = entries.length - 1; at >= 0 && entries[at]!.number > entry.number; at--) {
      if (entries[at]!.phase !== Phase.Squashed) entries[at]!.mask &= others;
    }
    this.state.held[entry.checkpoint] = null;
    entry.checkpoint = NONE;
  }

  protected canRecoverEarly(branch: Entry): boolean {
    return branch.checkpoint !== NONE;
  }

  override undoWrongPath(first: number, branch: Entry): void {
    if (!this.drains || branch.checkpoint === NONE) return this.removeFrom(first);
    for (const entry of this.window.entries.slice(first).reverse()) this.renaming.undo(entry);
  }

  override robColumns(): string[] {
    return this.drains ? ['valid'] : [];
  }

  protected bitsView(title: string, saved: readonly Field<Saved>[]): View {
    const holder: Field<Saved> = {
      column: { id: 'branch', label: 'Branch', meaning: 'the branch that holds it', type: 'instruction' },
      cell: ({ branch }) => labelOf(branch),
    };
    const fields = [holder, ...saved];
    return {
      draw: () => {
        const rows = this.state.held.map((held, at) => ({
          id: String(at + 1),
          label: maskText(1 << at, this.maskBits),
          cells: cellsOf(fields, held),
          ...(held && { instruction: labelOf(held.branch) }),
        }));
        return [{ id: 'checkpoints', title, role: 'rename', rowHeading: 'Bit', columns: columnsOf(fields), rows }];
      },
      touched: ({ cause, entry }) =>
        cause === 'checkpoint' ? wholeRow('checkpoints', String(entry!.checkpoint + 1)) : [],
    };
  }

  protected bitSentences(held: string): Sentence[] {
    return [
      this.squashedWhen(false),
      `A branch holds the lowest free ${held} until it resolves, and later entries carry its bit.`,
      this.settings.whenNone === 'stall'
        ? 'With none free, it waits.'
        : 'With none free, it goes on and recovers as it commits.',
      this.drains &&
        'Squashed entries stay, not valid, and leave in order like the rest, freeing their registers then.',
    ];
  }

  override mistakes(): readonly Mistake<Recovery>[] {
    return [...super.mistakes(), ...TAG_MISTAKES];
  }
}

/** A bit alone: a misprediction cancels every entry that carries it. */
export class SpeculationTags extends BranchMasks<Held> {
  override readonly drains = this.settings.drain ?? true;

  protected save({ number }: Entry): Held {
    return { branch: number };
  }

  override robColumns(): string[] {
    return ['mask', ...super.robColumns()];
  }

  views(): View[] {
    return [this.bitsView('Speculation tags', [])];
  }

  protected sentences(): Sentence[] {
    return this.bitSentences('tag bit');
  }
}

export const TAG_MISTAKES: readonly Mistake<Recovery>[] = [
  {
    id: 'branch-enters-without-checkpoint',
    name: 'Let a branch in when no tag or checkpoint was free',
    correction: 'Each unresolved branch holds one. With all of them taken, the next branch waits until one resolves.',
    shows: ({ settings }) => settings.whenNone === 'stall',
    adopt: (recovery) => (recovery.lacksCheckpoint = () => undefined),
  },
];
