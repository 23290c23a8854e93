import type { Entry } from './entry';

/** A circular queue in program order. A slot keeps its last occupant, since textbooks leave freed entries in view. */
export interface Ring {
  readonly slots: (Entry | null)[];
  /** The next slot to be taken. */
  tail: number;
}

export function createRing(size: number): Ring {
  return { slots: new Array<Entry | null>(size).fill(null), tail: 0 };
}

/** Whether the slot at the tail was freed by cycle `freedBy`. */
export function hasRoom({ slots, tail }: Ring, freedBy: number): boolean {
  const occupant = slots[tail] as Entry | null;
  return occupant === null || occupant.left <= freedBy;
}

export function hasRoomAhead({ slots, tail }: Ring, freedBy: number, ahead: number): boolean {
  return ahead < slots.length && hasRoom({ slots, tail: (tail + ahead) % slots.length }, freedBy);
}

export function append(ring: Ring, entry: Entry): number {
  const slot = ring.tail;
  ring.slots[slot] = entry;
  ring.tail = slot + 1 === ring.slots.length ? 0 : slot + 1;
  return slot;
}

/** Moves the tail back over its youngest entry. */
export function rewind(ring: Ring, entry: Entry): void {
  const slot = ring.slots.indexOf(entry);
  if (slot >= 0) ring.tail = slot;
}

export function alignTail(ring: Ring, row: number): void {
  const start = Math.ceil(ring.tail / row) * row;
  ring.tail = start < ring.slots.length ? start : 0;
}
