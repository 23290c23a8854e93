import { Refusal } from '../refusal';

/** One owner may fill this share of a queue. */
const OWNER_SHARE = 1 / 5;

/** Whose turn it is: owners take one job each in turn, so one with many holds up nobody else. */
export class FairQueue<Job extends { readonly owner: string }> {
  private readonly byOwner = new Map<string, Set<Job>>();
  private size = 0;

  constructor(private readonly most: number) {}

  add(job: Job): void {
    const own = this.byOwner.get(job.owner) ?? new Set();
    if (this.size >= this.most || own.size >= this.most * OWNER_SHARE) {
      throw new Refusal('unavailable', 'The server has too much to do just now. Try again in a minute.');
    }
    this.byOwner.set(job.owner, own.add(job));
    this.size++;
  }

  delete(job: Job): void {
    const own = this.byOwner.get(job.owner);
    if (own?.delete(job)) this.size--;
    if (own?.size === 0) this.byOwner.delete(job.owner);
  }

  /** The next job of an owner, if it may begin now. That owner then goes to the back. */
  take(allows: (job: Job) => boolean): Job | undefined {
    for (const [owner, own] of this.byOwner) {
      const [job] = own;
      if (!job || !allows(job)) continue;
      this.delete(job);
      if (this.byOwner.delete(owner)) this.byOwner.set(owner, own);
      return job;
    }
    return undefined;
  }
}
