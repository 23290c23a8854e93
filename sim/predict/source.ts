import { Feed, type FeedState, labelOf, nearby } from '../alone';
import type { Branch } from '../engine';
import { ScenarioError } from '../error';
import type { ListingLine, SimEvent, Table } from '../frame';
import type { Program } from '../isa/instruction';
import { hex } from '../spelling';
import type { Summary, Trace } from '../trace';
import type { BranchSettings } from './settings';
import { type BranchSite, direction, type Outcome, programSites } from './site';

/** A branch that is about to be predicted. */
export interface Upcoming {
  readonly site: BranchSite;
  readonly outcome: Outcome;
  /** Its position in the listing. */
  readonly index: number;
  readonly text: string;
}

export interface SourceState {
  done: number;
  readonly feed?: FeedState;
}

/** Where a predictor that stands alone gets its branches: a list, or a program. */
export interface BranchSource {
  readonly sites: readonly BranchSite[];
  readonly program?: Program;
  readonly targets?: readonly number[];
  /** The branches that a student is told of beforehand. */
  readonly given?: readonly Upcoming[];
  start(): SourceState;
  upcoming(state: SourceState): Upcoming | undefined;
  /** `cells` are those that show the branch that comes next. */
  advance(state: SourceState, log: SimEvent[] | undefined, cells: readonly string[]): void;
  listing(state: SourceState): ListingLine[];
  tables(state: SourceState): Table[];
  totals(state: SourceState): Pick<Summary, 'committed' | 'registers'>;
  memory(state: SourceState): Trace['memory'];
}

export function listSource(branches: readonly Branch[], settings: BranchSettings): BranchSource {
  refuseMissingTargets(branches, settings);
  const given = branches.map(({ address, taken, target = address, kind = 'conditional' }, index) => ({
    site: {
      address,
      control: kind,
      directTarget: kind === 'return' ? undefined : target,
      mnemonic: '',
      label: undefined,
    },
    outcome: { taken: taken || kind !== 'conditional', target },
    index,
    text: `${kind === 'conditional' ? 'branch' : kind} at ${hex(address)}${target === address ? '' : ` to ${hex(target)}`}`,
  }));
  return {
    sites: [...new Map(given.map(({ site }) => [`${site.address} ${site.control}`, site])).values()],
    targets: given.map(({ outcome }) => outcome.target),
    given,
    start: () => ({ done: 0 }),
    upcoming: ({ done }) => given[done],
    advance: (state) => void state.done++,
    listing: ({ done }) =>
      nearby(given, done).map(({ index, text, outcome }) => ({
        label: labelOf(index),
        text: `${text}: ${direction(outcome.taken)}`,
        stage: index === done ? 'next' : '',
        state: index < done ? 'done' : index === done ? 'in-flight' : 'waiting',
      })),
    tables: () => [],
    totals: ({ done }) => ({ committed: done, registers: {} }),
    memory: () => ({}),
  };
}

export function programSource(program: Program, { btb, returnStack }: BranchSettings): BranchSource {
  // A jump has no direction to predict, so it is a step only where targets are predicted too.
  const wanted = ({ control }: BranchSite): boolean =>
    control === 'conditional' || (control !== 'none' && control !== 'halt' && (btb ?? returnStack) !== undefined);
  const feed = new Feed(program, wanted);
  return {
    sites: programSites(program).filter(wanted),
    program,
    start: () => ({ done: 0, feed: feed.start() }),
    upcoming(state) {
      const site = feed.waiting(state.feed!);
      if (!site) return undefined;
      const operands = feed.operands(state.feed!, site);
      const outcome = { taken: site.taken(...operands), target: site.target(...operands) };
      return { site, outcome, index: site.index, text: site.text };
    },
    advance(state, log, cells) {
      state.done++;
      feed.advance(state.feed!, log, cells);
    },
    listing: (state) => feed.listing(state.feed!),
    tables: (state) => feed.tables(state.feed!),
    totals: (state) => feed.totals(state.feed!),
    memory: (state) => feed.memory(state.feed!),
  };
}

function refuseMissingTargets(branches: readonly Branch[], { predictor, btb, returnStack }: BranchSettings): void {
  const needsTarget = ({ kind, taken }: Branch): boolean =>
    predictor.kind === 'backward-taken' ||
    (btb !== undefined && taken) ||
    (returnStack !== undefined && kind === 'return');
  const at = branches.findIndex((branch) => branch.target === undefined && needsTarget(branch));
  if (at < 0) return;
  const message = `This predictor needs to know where branch ${at + 1} goes. Write {address: 16, taken: T, target: 4}.`;
  throw new ScenarioError({ message, path: ['branches', at] });
}
