import { labelOf } from '../../model/drawing';
import type { Hierarchy, HierarchyState } from '../../parts/cache/hierarchy';
import type { Entry } from './entry';
import { type Context, type Mistake, Part } from './part';

/** The memory hierarchy, as the core uses it. It tells how long an access takes, and holds no values. */
export class Caches extends Part<HierarchyState> {
  constructor(
    context: Context,
    public hierarchy: Hierarchy,
  ) {
    super(context);
  }

  start(): HierarchyState {
    return this.hierarchy.start();
  }

  /** Takes in the blocks that arrive in this cycle. */
  fill(): void {
    this.hierarchy.tick(this.state, this.clock.now, this.clock.told);
  }

  /** The cycles that it adds to a load or store, or `REFUSED`. */
  access(entry: Entry): number {
    const { instruction, store } = entry.route;
    const { now, told } = this.clock;
    const access = { address: entry.access!.address, write: store, pc: instruction.address };
    return this.hierarchy.access(this.state, access, now, told ? labelOf(entry.number) : '', told);
  }

  fetch(address: number, number: number): number {
    const { now, told } = this.clock;
    return this.hierarchy.fetch(this.state, address, now, told ? labelOf(number) : '', told);
  }

  mistakes(): Mistake<Caches>[] {
    return this.hierarchy
      .mistaken()
      .map(({ misconception, hierarchy }) => ({ ...misconception, adopt: (caches) => (caches.hierarchy = hierarchy) }));
  }
}
