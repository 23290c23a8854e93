import { instructionAt } from '../../../isa/instruction';
import { labelOf } from '../../../model/drawing';
import { cellId, type Column } from '../../../model/frame';
import { plural } from '../../../model/spelling';
import type { FrontEnd } from '../../../parts/front-end';
import { type Entry, type Write, writesOf } from '../entry';
import type { Context } from '../part';
import type { Sentence } from '../report/card';
import type { CoreEvents } from '../report/events';
import type { CoreSettings } from '../settings';
import type { View } from '../tables/view';
import { type Canceller, Recovery, type Undone } from './recovery';

const EVENTS = {
  'update/fork': {
    rule: ['recovery', 'branches'],
    sentence: (who) =>
      `Both paths of ${who} will run. The map is saved, and the path that is not predicted enters first.`,
  },
  'update/other-path': {
    rule: ['recovery', 'branches'],
    sentence: (who, { branch }: { branch: string }) => `${who} is on the path of ${branch} that is not predicted.`,
  },
  'recover/paths-switch': {
    rule: ['recovery', 'branches'],
    sentence: (who) => `The other path of ${who} stops here. Its map is put aside, and the predicted path enters.`,
  },
  'recover/paths-join': {
    rule: ['recovery', 'branches'],
    sentence: (who, { predicted }: { predicted: boolean }) =>
      predicted
        ? `The predicted path of ${who} wins, and the other is thrown away.`
        : `The other path of ${who} wins. What it has already done is kept, and it goes on with its own map.`,
  },
} satisfies CoreEvents;

/** A branch whose two paths are both in the machine. */
interface Fork {
  readonly branch: Entry;
  /** The instructions of the path that is not predicted, which follow the branch in the reorder buffer. */
  readonly other: Entry[];
  /** Whether that path is still entering. */
  onOther: boolean;
  /** The map and the next address of the path that is not entering. */
  parked: { readonly map: Write[]; readonly address: number };
}

const COLUMNS: readonly Column[] = [
  { id: 'branch', label: 'Branch', meaning: 'the branch whose two paths both run', type: 'instruction' },
  {
    id: 'other',
    label: 'Other path',
    meaning: 'how many instructions of the unpredicted path have entered',
    type: 'value',
  },
  {
    id: 'entering',
    label: 'Entering',
    meaning: 'the path that enters next',
    type: 'choice',
    choices: ['other', 'predicted'],
  },
];

/** Eager execution: both paths of one branch run, each with its own map, and the loser is squashed. */
export class BothPaths extends Recovery<{ fork: Fork | null }, typeof EVENTS> {
  readonly events = EVENTS;
  /** A loser may lie between live entries, and so has to leave in its turn. */
  override readonly drains = true;

  constructor(
    context: Context,
    settings: Pick<CoreSettings, 'recovery' | 'speculation'>,
    undone: Undone,
    private readonly front: FrontEnd,
  ) {
    super(context, settings, undone);
  }

  start(): { fork: Fork | null } {
    return { fork: null };
  }

  override entered(entry: Entry): void {
    const fork = this.state.fork ?? this.open(entry);
    if (!fork?.onOther) return;
    if (entry !== fork.branch) {
      fork.other.push(entry);
      this.log?.tell('update/other-path', { entry }, { branch: labelOf(fork.branch.number) });
    }
    if (fork.other.length < this.settings.otherPath && this.mayFollow(this.addressAfter(fork))) return;
    this.switchPaths(fork, this.addressAfter(fork));
    this.tell('recover/paths-switch', fork, {});
  }

  private open(branch: Entry): Fork | undefined {
    const { control, directTarget, address } = branch.route.instruction;
    if (control !== 'conditional' || directTarget === undefined) return undefined;
    const other = branch.prediction!.taken ? address + this.context.program.stride : directTarget;
    if (other === branch.prediction!.next || !this.mayFollow(other)) return undefined;
    const parked = { map: [...this.renaming.state.map], address: branch.prediction!.next };
    this.front.redirect(other);
    this.log?.tell('update/fork', { entry: branch }, {});
    return (this.state.fork = { branch, other: [], onOther: true, parked });
  }

  /** The other path stops before a store, which the predicted path's loads must not see, and before another branch. */
  private mayFollow(address: number): boolean {
    const next = instructionAt(this.context.program, address);
    return next?.control === 'none' && next.class !== 'store';
  }

  private addressAfter({ other }: Fork): number {
    const last = other.at(-1);
    return last ? last.route.instruction.address + this.context.program.stride : this.front.upcoming()!.address;
  }

  private switchPaths(fork: Fork, address: number): void {
    const { state } = this.renaming;
    const resumed = fork.parked;
    fork.parked = { map: state.map, address };
    fork.onOther = !fork.onOther;
    state.map = resumed.map;
    this.front.redirect(resumed.address);
  }

  override join(branch: Entry, canceller: Canceller): boolean {
    const { fork } = this.state;
    if (fork?.branch !== branch) return false;
    const first = this.window.positionAfter(branch);
    const end = first + fork.other.length;
    this.state.fork = null;
    if (!branch.mispredicted) {
      canceller.cancel(first, end, branch);
      if (fork.onOther) this.switchPaths(fork, 0);
    } else if (!fork.onOther) {
      canceller.cancel(end, this.window.entries.length, branch);
      this.removeFrom(end);
      this.renaming.state.map = fork.parked.map;
      canceller.redirect(fork.parked.address, branch);
    }
    this.tell('recover/paths-join', fork, { predicted: !branch.mispredicted });
    return true;
  }

  /** Tells of a change of map once, and of each register that it touches. */
  private tell(event: 'recover/paths-switch' | 'recover/paths-join', fork: Fork, facts: { predicted?: boolean }): void {
    const writes = fork.other.flatMap(writesOf);
    this.log?.tell(event, { entry: fork.branch, writes }, { predicted: false, ...facts } as never);
  }

  /** A fork whose branch is squashed closes with the map from before either path. */
  override release(entry: Entry): void {
    if (this.state.fork?.branch === entry) this.state.fork = null;
  }

  protected canRecoverEarly(branch: Entry): boolean {
    return this.state.fork?.branch === branch;
  }

  override robColumns(): string[] {
    return ['valid'];
  }

  views(): View[] {
    const view: View = {
      draw: () => {
        const { fork } = this.state;
        const cells = {
          branch: fork ? labelOf(fork.branch.number) : '',
          other: fork ? String(fork.other.length) : '',
          entering: fork ? (fork.onOther ? 'other' : 'predicted') : '',
        };
        const rows = [{ id: 'fork', label: 'Fork', cells }];
        return [{ id: 'paths', title: 'Both paths', role: 'rename', rowHeading: '', columns: COLUMNS, rows }];
      },
      touched: ({ kind, cause = '', entry }) =>
        `${kind}/${cause}` in EVENTS || (kind === 'squash' && entry === this.state.fork?.branch)
          ? [cellId('paths', 'fork', '*')]
          : [],
    };
    return [view];
  }

  protected sentences(): Sentence[] {
    return [
      'Both paths of one conditional branch run at a time, each with its own map.',
      `First come up to ${plural(this.settings.otherPath, 'instruction')} of the path that is not predicted, stopping before a store or a branch, and then the predicted path.`,
      'The loser is squashed as the branch resolves. Its entries leave in order, unless they are the predicted path, which goes at once.',
      'Any other branch that is mispredicted recovers as it commits.',
    ];
  }
}
