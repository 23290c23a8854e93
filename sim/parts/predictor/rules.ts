/** The decisions of a branch unit, each of which a misconception may replace. */
export interface BranchRules {
  /** A counter's next value. `most` is its highest. */
  count(counter: number, taken: boolean, most: number): number;
  predictsTaken(counter: number, most: number): boolean;
  /** Whether a counter is updated, given whether it predicted rightly. */
  trains(right: boolean): boolean;
  /** A history is kept with its newest outcome lowest, whichever way the course draws it. */
  shift(history: number, taken: boolean, bits: number): number;
  /** What a history takes when its branch resolves. */
  remembers(predicted: boolean, taken: boolean): boolean;
  /** The counter to update, of the one that predicted and the one that the new history picks. */
  slotToTrain(used: number, next: () => number): number;
  /** The part of an address from which an index is taken. */
  indexable(address: number, shift: number): number;
  hash(index: number, history: number): number;
  movesChooser(firstRight: boolean, secondRight: boolean): boolean;
  /** Whether a lookup in the target buffer hits only on the branch's own tag. */
  checksTag(): boolean;
  /** Whether a branch that missed in the target buffer gets an entry. */
  allocates(taken: boolean): boolean;
  /** Whether an entry that should go when its branch is not taken does. */
  removesEntry(): boolean;
  returnAddress(call: number, stride: number): number;
  /** The position from the bottom of the address that a return takes. */
  returnsBy(depth: number): number;
  /** The speculative history to go back to: that from before the branch was predicted, or the present one. */
  repairFrom(saved: number, present: number): number;
}

export const BRANCH_RULES: BranchRules = {
  count: (counter, taken, most) => (taken ? Math.min(most, counter + 1) : Math.max(0, counter - 1)),
  predictsTaken: (counter, most) => 2 * counter > most,
  trains: () => true,
  shift: (history, taken, bits) => ((history << 1) | Number(taken)) & mask(bits),
  remembers: (_predicted, taken) => taken,
  slotToTrain: (used) => used,
  indexable: (address, shift) => address >>> shift,
  hash: (index, history) => index ^ history,
  movesChooser: (firstRight, secondRight) => firstRight !== secondRight,
  checksTag: () => true,
  allocates: (taken) => taken,
  removesEntry: () => true,
  returnAddress: (call, stride) => call + stride,
  returnsBy: (depth) => depth - 1,
  repairFrom: (saved) => saved,
};

export function mask(bits: number): number {
  return (1 << bits) - 1;
}
