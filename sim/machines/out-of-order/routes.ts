import { destinationsOf } from '../../isa/destinations';
import type { Instruction, OperationClass, Program } from '../../isa/instruction';
import { latencyLookup } from '../../settings/coverage';
import type { CoreSettings } from './settings';

/** Where one instruction of the program can go on this machine, worked out once. It is frozen, so that copies of a state share it. */
export interface Route extends Places {
  readonly instruction: Instruction;
  readonly destinations: readonly number[];
  readonly load: boolean;
  readonly store: boolean;
  readonly accessesMemory: boolean;
  readonly branch: boolean;
  readonly queued: boolean;
  /** Whether it calls the system or masks interrupts. */
  readonly system: boolean;
  /** Its execute cycles, but for any one execution that the settings single out. */
  readonly latency: number;
  /** How many of its sources it needs in order to start. */
  readonly sourcesToStart: number;
  /** Whether it has a result stage, and whether that stage needs a bus. */
  readonly hasResult: boolean;
  readonly broadcasts: boolean;
  /** Whether it takes a memory step of its own after computing its address. */
  readonly memoryStep: boolean;
}

interface Places {
  /** Positions in the settings' lists, in the order in which they are tried. */
  readonly stations: readonly number[];
  readonly queues: readonly number[];
  /** Single units, numbered through the whole list. */
  readonly units: readonly number[];
  /** Instructions that compete for the same units share a lane. Lanes are numbered from 0. */
  readonly lane: number;
}

export function routesOf(settings: CoreSettings, program: Program, storesHaveMemoryStep: boolean): Route[] {
  const { instructions } = program;
  const latency = latencyLookup(program, settings.latency, settings.instructionLatency);
  const { addressCycle, earlyStoreAddress } = settings.loadsAndStores;
  const places = placesOf(settings, new Set(instructions.map((each) => each.class)));
  return instructions.map((instruction) => {
    const { stations, queues, units, lane } = places.get(instruction.class)!;
    const destinations = destinationsOf(instruction);
    const load = instruction.class === 'load';
    const store = instruction.class === 'store';
    const branch = instruction.class === 'branch';
    const broadcasts = !(store || branch) || destinations.length > 0;
    return Object.freeze({
      instruction,
      destinations,
      stations,
      queues,
      units,
      lane,
      load,
      store,
      accessesMemory: load || store,
      branch,
      queued: queues.length > 0,
      system: instruction.service !== undefined || instruction.masksInterrupts !== undefined,
      latency: latency(instruction, 0),
      sourcesToStart: store && earlyStoreAddress ? instruction.addressSources : instruction.sources.length,
      hasResult: broadcasts || settings.storesAndBranchesHaveResult,
      broadcasts,
      memoryStep: addressCycle && (load || (store && storesHaveMemoryStep)),
    });
  });
}

function placesOf(settings: CoreSettings, classes: ReadonlySet<OperationClass>): Map<OperationClass, Places> {
  const everyUnit = settings.units.flatMap((unit) => new Array<typeof unit>(unit.count).fill(unit));
  const lanes: string[] = [];
  return new Map(
    [...classes].map((kind) => {
      const units = positions(everyUnit, ({ runs }) => runs.includes(kind));
      if (!lanes.includes(units.join())) lanes.push(units.join());
      const stations = positions(settings.stations, ({ holds }) => holds.includes(kind));
      const queues = positions(settings.queues, ({ holds }) => holds.includes(kind));
      return [kind, { stations, queues, units, lane: lanes.indexOf(units.join()) }];
    }),
  );
}

function positions<Item>(items: readonly Item[], wanted: (item: Item) => boolean): number[] {
  return [...items.keys()].filter((position) => wanted(items[position]!));
}
