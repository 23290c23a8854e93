import type { Column } from '../../model/frame';
import { binary, range } from '../../model/spelling';
import { type BranchRules, mask } from './rules';

export type CounterKind = 'saturating' | 'hysteresis' | 'last-outcomes';

/** Counters wider than this have too many states to offer as chips. */
const WIDEST_CHOICE = 4;

/** The state machine in each entry of a predictor. */
export class Counter {
  private readonly most: number;

  constructor(
    private readonly kind: CounterKind,
    private readonly bits: number,
    private readonly rules: BranchRules,
    private readonly names?: readonly string[],
  ) {
    this.most = mask(bits);
  }

  predictsTaken(value: number): boolean {
    return this.kind === 'last-outcomes' ? this.mostlyTaken(value) : this.rules.predictsTaken(value, this.most);
  }

  private mostlyTaken(value: number): boolean {
    let taken = 0;
    for (let rest = value; rest > 0; rest >>= 1) taken += rest & 1;
    return 2 * taken >= this.bits;
  }

  next(value: number, taken: boolean): number {
    if (this.kind === 'last-outcomes') return ((value << 1) | Number(taken)) & this.most;
    if (!this.rules.trains(this.predictsTaken(value) === taken)) return value;
    const counted = this.rules.count(value, taken, this.most);
    const jumps = this.kind === 'hysteresis' && this.predictsTaken(counted) !== this.predictsTaken(value);
    return jumps ? Number(taken) * this.most : counted;
  }

  text(value: number): string {
    if (this.names) return this.names[value]!;
    if (this.kind !== 'last-outcomes') return String(value);
    return binary(value, this.bits).replaceAll('0', 'N').replaceAll('1', 'T');
  }

  column(id: string, label: string, meaning: string): Column {
    const numeric = !this.names && this.kind !== 'last-outcomes';
    if (numeric && this.bits > WIDEST_CHOICE) return { id, label, meaning, type: 'value' };
    return { id, label, meaning, type: 'choice', choices: range(this.most + 1).map((value) => this.text(value)) };
  }

  /** For the rules card. */
  get rule(): string {
    const [lowest, weakest, highest] = [0, (this.most + 1) / 2, this.most].map((value) => this.text(value));
    if (this.kind === 'last-outcomes') {
      return `holds its last ${this.bits} outcomes, newest on the right, and predicts taken if at least half were taken`;
    }
    if (this.bits === 1) return `is set to ${highest} by taken and to ${lowest} by not taken, and predicts the same`;
    const counts = `goes up on taken and down on not taken, stopping at ${lowest} and ${highest}`;
    const jumps = this.kind === 'hysteresis' ? '; a step that changes its prediction goes on to the far end' : '';
    return `${counts}, and predicts taken from ${weakest} up${jumps}`;
  }
}
