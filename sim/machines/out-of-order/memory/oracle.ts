import type { Instruction } from '../../../isa/instruction';
import { overlaps, type PendingStore, readMemory, readThrough } from '../../../isa/memory';
import { NEVER } from '../../../model/cycles';
import { type Entry, writesOf, operandsOf } from '../entry';
import type { Mistake } from '../part';
import type { Sentence } from '../report/card';
import type { Route } from '../routes';
import { Ordering, WAITS_FOR_EVERY_STORE } from './ordering';

/**
 * Orders loads and stores as someone with the listing on paper would, who can work out every address at dispatch.
 * No value that the machine computes comes from here.
 */
export class Oracle extends Ordering {
  private readonly addressing = addressRegisters(this.context.program.instructions);
  /** For each instruction, whether it has an address, or a result on which one could depend. */
  private readonly matters = this.routes.map(
    ({ load, store, destinations }) => load || store || destinations.some((register) => this.addressing.has(register)),
  );
  private readonly loadsAddresses = this.routes.some(
    ({ load, instruction }) => load && this.addressing.has(instruction.destination),
  );

  protected override knowsAddress(): boolean {
    return true;
  }

  protected override sameBytes(store: Entry, load: Entry): boolean {
    return this.stores.overlap(store, store.access!.foreseenAddress, load, load.access!.foreseenAddress);
  }

  override enter(entry: Entry, { instruction, load }: Route): void {
    if (!this.matters[entry.index]) return;
    const a = foreseenOperand(entry, 0);
    const b = foreseenOperand(entry, 1);
    const c = foreseenOperand(entry, 2);
    if (entry.access) {
      entry.access.foreseenAddress = instruction.effectiveAddress(a, b, c);
      if (!this.loadsAddresses) return;
    }
    const value = load ? this.foreseenLoad(entry) : instruction.value(a, b, c);
    if (entry.access) entry.access.foreseenValue = value;
    for (const write of writesOf(entry)) {
      write.foreseen = write.register === instruction.destination ? value : instruction.secondValue(a, b, c);
    }
  }

  private foreseenLoad(load: Entry): number {
    const { stores, memory } = this.stores.state;
    const address = load.access!.foreseenAddress;
    const access = this.stores.accessOf(load);
    let pending: PendingStore[] | undefined;
    for (const store of stores) {
      const { foreseenAddress, foreseenValue, written } = store.access!;
      if (written !== NEVER || !overlaps(foreseenAddress, this.stores.accessOf(store), address, access)) continue;
      (pending ??= []).push({ address: foreseenAddress, access: this.stores.accessOf(store), value: foreseenValue });
    }
    return pending ? readThrough(memory, address, access, pending) : readMemory(memory, address, access);
  }

  sentences(passing: Sentence): Sentence[] {
    return ['A load waits only for older stores to the same bytes.', passing];
  }

  mistakes(): readonly Mistake<Ordering>[] {
    return [WAITS_FOR_EVERY_STORE];
  }
}

function foreseenOperand(entry: Entry, position: number): number {
  return operandsOf(entry)[position]?.producer.foreseen ?? 0;
}

/** The registers on which an address could depend. Once a loaded value does, so could whatever is stored. */
function addressRegisters(instructions: readonly Instruction[]): Set<number> {
  const found = new Set(instructions.flatMap(({ sources, addressSources }) => sources.slice(0, addressSources)));
  const stored = instructions.flatMap((each) => (each.class === 'store' ? each.sources : []));
  let throughMemory = false;
  // A set's iterator goes on to visit what is added meanwhile.
  for (const register of found) {
    for (const writer of instructions) {
      if (writer.destination !== register && writer.secondDestination !== register) continue;
      const loadsFirst: boolean = writer.class === 'load' && !throughMemory;
      for (const source of loadsFirst ? stored : writer.sources) found.add(source);
      throughMemory ||= loadsFirst;
    }
  }
  return found;
}
