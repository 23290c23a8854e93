import type { Commentary } from '../../model/events';
import { once } from '../../model/foresee';
import type { SimEvent } from '../../model/frame';
import type { Misconception } from '../../model/machine';
import { stageName } from '../../settings/words';
import type { Core } from './compose';
import type { CorePart } from './part';
import { cardOf } from './report/card';
import type { CoreEvents, Naming } from './report/events';
import type { Narrator } from './report/narrator';
import type { View } from './tables/view';

/** The state of a run: that of each part, under the part's name. */
export type CoreState = {
  readonly [Name in keyof Core]: NonNullable<Core[Name]> extends { state?: infer State } ? State : never;
};

/** Asks the same of every part of a core, and puts their answers together. */
export class Assembly {
  private readonly parts: readonly (readonly [keyof Core, CorePart])[];
  private current: CoreState | undefined = undefined;
  private narrator: Narrator | undefined = undefined;

  constructor(readonly core: Core) {
    this.parts = (Object.entries(core) as [keyof Core, CorePart][]).filter(([, part]) => part !== undefined);
  }

  start(record: boolean): CoreState {
    return Object.fromEntries(this.parts.map(([name, part]) => [name, part.start?.(record)])) as CoreState;
  }

  /** Hands each part its own share of a state, unless it has that already. */
  resume(state: CoreState): Core {
    if (state !== this.current) this.handOut(state);
    return this.core;
  }

  private handOut(state: CoreState): void {
    for (const [name, part] of this.parts) if (part.start) part.state = state[name];
    this.current = state;
  }

  /** Says where the parts are to tell what they do, if anywhere. */
  report(events: SimEvent[] | undefined, narrator: Narrator | undefined): void {
    if (narrator !== this.narrator) this.redirect(events, narrator);
  }

  private redirect(events: SimEvent[] | undefined, narrator: Narrator | undefined): void {
    this.narrator = narrator;
    this.core.clock.told = events;
    for (const [, part] of this.parts) if (Object.hasOwn(part, 'log')) part.log = narrator;
  }

  nextToDispatch(): number {
    const { front } = this.core;
    return front.queued()[0]?.number ?? front.state.fetched;
  }

  readonly events = once((): CoreEvents => Object.assign({}, ...this.parts.map(([, part]) => part.events)));

  readonly views = once((): View[] => {
    const { front } = this.core;
    // The front end's events name their own cells.
    const fetching: View = { draw: () => front.tables(), touched: () => [] };
    return this.parts.flatMap(([name, part]) => (name === 'front' ? fetching : (part.views?.(this.core) ?? [])));
  });

  readonly commentary = once((): (Commentary | undefined)[] => {
    const { front, branches, caches, timing } = this.core;
    const { words } = branches.context;
    const naming: Naming = {
      stage: (stage) => stageName(words, stage),
      start: timing.issueLead > 0 ? 'issue' : 'execute',
    };
    const rules = once(() =>
      cardOf(
        this.parts.flatMap(([, part]) => part.rules?.(this.core) ?? []),
        words,
      ),
    );
    const own = { events: this.events(), rules, context: naming };
    return [front.commentary, own, branches.unit.commentary, caches?.hierarchy.commentary];
  });

  /** The misconceptions that can show here. `adopt` gives one to another core of the same make. */
  mistakes(): (Misconception & { readonly adopt: (core: Core) => Core })[] {
    return this.parts.flatMap(([name, part]) =>
      (part.mistakes?.() ?? [])
        .filter((mistake) => mistake.shows?.(part, this.core) ?? true)
        .map((mistake) => ({
          ...mistake,
          adopt(core: Core) {
            mistake.adopt(core[name] as CorePart, core);
            return core;
          },
        })),
    );
  }
}
