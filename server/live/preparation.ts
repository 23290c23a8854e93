import type { Answer, Grade } from '@/questions/question';
import type { Pool } from '../support/pool/pool';
import { isRefusal } from '../support/refusal';
import { type Delegate, delegate, NotYet, type Work } from './rules/costly';
import type { Change, Game } from './rules/game';
import { nextRound } from './rules/phases';
import { GameRefusal } from './rules/refusal';
import { gradeOf, isQuestion, keyOf, perRound, type Round } from './rules/round';
import { resultsOf } from './rules/scoring';
import { workOnRound } from './tasks';
import { slideView } from './views/slide';
import { ballotPapers, tallyOf } from './views/tallies';

/** Few enough that a slow answer holds up little, and that their grades are quick to copy. */
const AT_ONCE = 20;

const jsonOf = perRound((round) => JSON.stringify(round));

interface Errand {
  readonly inputs: Map<string, unknown>;
  readonly done: Promise<void>;
  begun: boolean;
}

/** One kind of work, done in the order in which it was asked for. */
interface Line {
  last: Promise<unknown>;
  readonly rounds: WeakMap<Round, { filling?: Errand; readonly errands: Map<string, Errand> }>;
}

/** Has the pool work out a room's keys, grades, tallies and frames, where it can before any screen needs them. */
export class Preparation {
  private readonly lines = new Map<string, Line>();
  private lookingAhead = false;
  private stopped = false;

  constructor(
    private readonly pool: Pool,
    private readonly owner: string,
    private readonly report: (error: unknown) => void,
  ) {}

  /** Starts on what a change that has been stored will call for. */
  follow(game: Game, { state, rounds = [], answers = [] }: Change): void {
    this.adopt(rounds);
    for (const { question, cells, parts } of answers) {
      const round = game.rounds[question];
      // A crew is judged on each part alone, and its member on all of theirs together.
      for (let bit = 1; round && bit < parts; bit *= 2) if (parts & bit) gradeOf.ahead(round, { cells, parts: bit });
      if (round) gradeOf.ahead(round, { cells, parts });
    }
    if (!state || state.phase === 'podium') return;
    const round = game.rounds[state.current ?? -1];
    if (state.phase === 'closed') tallyOf.ahead(...ballotPapers(game));
    if (state.phase === 'slide' && round && 'run' in round) {
      for (const frame of [state.frame, state.frame + 1]) {
        if (frame <= round.run.to - round.run.from) slideView.ahead(round, frame);
      }
    }
    void this.lookAhead(game);
  }

  /** Throws `NotYet` for a change that has to wait: no clock starts before its question, and no game ends unmarked. */
  requireReady(game: Game, { state, rounds = [] }: Change): void {
    this.adopt(rounds);
    if (!state) return;
    const roundAt = (id: number): Round | undefined => game.rounds[id] ?? rounds[id - game.rounds.length];
    const starts = state.phase === 'running' && game.state.phase === 'lobby';
    // A clock that is running already must be free to stop or to get time back, as it does straight after a restart.
    const opens = state.phase === 'question' && state.step !== game.state.step;
    const opened = roundAt((starts ? state.order[0] : opens ? state.current : null) ?? -1);
    const wait = opened && keyOf.ahead(opened);
    if (wait) throw new NotYet(() => wait().catch((error: unknown) => this.refuseToOpen(error)), 'question');
    if (state.phase === 'podium') resultsOf({ ...game, state });
  }

  /** For another go at a question. Nothing is kept of it, and it takes the player's turns in the pool. */
  async grade(round: Round, answer: Answer, player: string): Promise<Grade> {
    const inputs = [{ cells: JSON.stringify(answer), parts: 0 }];
    const job = { round: jsonOf(round), name: gradeOf.work.name, inputs };
    return (await this.pool.run(workOnRound, job, { owner: player, urgent: false }))[0] as Grade;
  }

  stop(): void {
    this.stopped = true;
  }

  /** A pool that is merely busy will be back. Any other failure would come again, so the host needs a way past it. */
  private refuseToOpen(error: unknown): never {
    if (isRefusal(error) && error.code === 'unavailable') throw error;
    this.report(error);
    const cause = isRefusal(error) ? error.message : 'The server met a fault, which is in its log.';
    const message = `The next question could not be prepared. ${cause} To go on without it, void it under Questions.`;
    throw new GameRefusal('impossible', message);
  }

  /** A slide and a branch to call have nothing to simulate. */
  private adopt(rounds: readonly Round[]): void {
    for (const round of rounds) if ('served' in round || 'run' in round) delegate(round, this.send);
  }

  /** One key at a time, so that one which is needed now waits for no more than that. */
  private async lookAhead(game: Game): Promise<void> {
    if (this.lookingAhead) return;
    this.lookingAhead = true;
    const tried = new Set<number>();
    while (!this.stopped) {
      const coming = game.rules.pace === 'own' ? game.state.order : [nextRound(game.state)];
      const id = coming.find((each) => each !== undefined && !tried.has(each));
      if (id === undefined) break;
      tried.add(id);
      const round = game.rounds[id]!;
      const wait = isQuestion(round) ? keyOf.ahead(round) : slideView.ahead(round, 0);
      // A failure comes again, to be reported, when the round is needed.
      await wait?.().catch(() => undefined);
    }
    this.lookingAhead = false;
  }

  private readonly send: Delegate = (round, work, input, outputs) => {
    const line: Line = this.lines.get(work.name) ?? { last: Promise.resolve(), rounds: new WeakMap() };
    this.lines.set(work.name, line);
    const asked = line.rounds.get(round) ?? { errands: new Map<string, Errand>() };
    line.rounds.set(round, asked);
    const id = work.idOf(input);
    if (!asked.errands.has(id)) {
      if (!asked.filling || asked.filling.begun || asked.filling.inputs.size >= AT_ONCE) {
        const errand: Errand = {
          inputs: new Map(),
          begun: false,
          done: Promise.all([line.last, this.before(work)])
            .then(() => this.run(round, work, errand, outputs))
            .finally(() => errand.inputs.forEach((_, each) => asked.errands.delete(each))),
        };
        line.last = errand.done.catch(() => undefined);
        asked.filling = errand;
      }
      asked.filling.inputs.set(id, input);
      asked.errands.set(id, asked.filling);
    }
    const { done } = asked.errands.get(id)!;
    // Whatever needs one grade needs them all, so it is not tried again for each.
    return () => (work.name === gradeOf.work.name ? Promise.all([done, line.last]) : done);
  };

  /** Beside the grades, a tally would start a second thread, which would have to work the key out again. */
  private before(work: Work): Promise<unknown> | undefined {
    return work === tallyOf.work ? this.lines.get(gradeOf.work.name)?.last : undefined;
  }

  private async run<Output>(round: Round, { name }: Work, errand: Errand, outputs: Map<string, Output>): Promise<void> {
    errand.begun = true;
    const job = { round: jsonOf(round), name, inputs: [...errand.inputs.values()] };
    const made = await this.pool.run(workOnRound, job, { owner: this.owner });
    [...errand.inputs.keys()].forEach((id, at) => outputs.set(id, made[at] as Output));
  }
}
