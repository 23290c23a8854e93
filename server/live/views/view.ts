import type { Answer, Grade, MarkedTally, Question, Solution, Tally } from '@/questions/question';
import type { Scene } from '@/sim/model/diagram/plan';
import type { ListingLine, Moment } from '@/sim/model/frame';
import type { ScenarioFile } from '@/sim/scenario/file';
import type { AskKind, Form, Mode, Move, Settings } from '../protocol';
import type { BranchScene } from '../rules/branch-call';
import type { Prepared } from '../rules/costly';
import type { Status } from '../rules/game';
import type { Phase } from '../rules/state';

// Views are allow-lists: each field is null until the phase in which its audience may see it.

export interface TimerView {
  /** By the server's clock. */
  readonly deadline: number;
  readonly pausedAt: number | null;
  readonly seconds: number;
}

/** One step of a run that the class watches. It has nothing of a later step. */
export interface RunView {
  readonly machine: string;
  readonly moment: Moment;
  readonly step: number;
  readonly steps: number;
  readonly scene: Scene;
  readonly listing: readonly ListingLine[];
  /** One for each of the scene's moves. */
  readonly sentences: readonly string[];
}

export interface SlideView {
  readonly title: string;
  /** Markdown. */
  readonly text: string;
  readonly run: RunView | null;
}

/** A hardware predictor. Its rank is among the players and predictors together. */
export interface RivalView {
  readonly name: string;
  readonly correct: number;
  readonly rank: number;
}

export interface CommonView {
  readonly title: string;
  readonly code: string;
  readonly mode: Mode;
  readonly phase: Phase;
  readonly paused: boolean;
  readonly timer: TimerView | null;
  /** The question on show, by its number in the game. */
  readonly id: number | null;
  /** The place of the question on show, from 1, and how many there are. */
  readonly number: number;
  readonly total: number;
  readonly ballot: number;
  /** Set when a question is asked again after its solution was shown. */
  readonly unscored: boolean;
  /** What the question is worth, in thousands of points. It is 0 for a poll or a written answer. */
  readonly weight: number;
  /** Set while the class argues about its first vote. */
  readonly discussing: boolean;
  readonly question: Question | null;
  readonly slide: SlideView | null;
  readonly scene: BranchScene | null;
  readonly rivals: readonly RivalView[] | null;
  /** How the branch went, and what each rival had predicted. */
  readonly outcome: { readonly taken: boolean; readonly predictions: readonly boolean[] } | null;
}

export interface LeaderView {
  readonly seat: number;
  readonly name: string;
  readonly rank: number;
  readonly points: number;
  /** The points and the places won by the question on show. */
  readonly gained: number;
  readonly climbed: number;
  /** The rank before that question. */
  readonly before: number;
  readonly streak: number;
  readonly answered: number;
  readonly correct: number;
  /** The milliseconds taken over all answers, which part equal points. */
  readonly elapsed: number;
}

export interface TeamView {
  readonly team: number;
  readonly name: string;
  readonly rank: number;
  readonly size: number;
  /** Points, or the IPC of a team that runs a processor. */
  readonly result: number;
  readonly stalls: number;
  readonly done: number;
}

/** One line of a player's review of a finished game. */
export interface RecapEntry {
  readonly id: number;
  readonly number: number;
  readonly title: string;
  readonly scored: boolean;
  /** Null for no answer. */
  readonly score: number | null;
}

/** A question that is behind a player. */
export interface Review {
  readonly id: number;
  /** Its place in the game, from 1. */
  readonly number: number;
  readonly question: Question;
  readonly answer: Answer;
  readonly solution: Solution;
  readonly grade: Grade | null;
  /** For a team that runs a processor. */
  readonly parts: readonly { readonly title: string; readonly right: boolean }[];
}

export interface Crewmate {
  readonly seat: number;
  readonly name: string;
  readonly parts: readonly string[];
  readonly answered: boolean;
}

export interface PlayerView extends CommonView {
  readonly audience: 'player';
  readonly hostless: boolean;
  /** Set after a duel, once someone has asked for another. */
  readonly rematch: boolean;
  readonly me: { readonly seat: number; readonly name: string; readonly status: Status };
  readonly team: { readonly team: number; readonly name: string } | null;
  /** The teams' names, while the player may choose one. */
  readonly teamChoices: readonly string[] | null;
  /** What to send with an answer. Null when there is nothing to answer. */
  readonly turn: { readonly question: number; readonly ballot: number; readonly parts: number } | null;
  /** The player's latest stored answer to the question on show. */
  readonly answer: Answer | null;
  readonly votes: Tally | null;
  readonly reveal: { readonly solution: Solution; readonly grade?: Grade } | null;
  readonly review: Review | null;
  readonly standing: (LeaderView & { readonly of: number; readonly ahead: LeaderView | null }) | null;
  readonly teamStanding: TeamView | null;
  readonly crew: readonly Crewmate[] | null;
  /** In a contest, what became of the program that was sent last. */
  readonly attempt?: { readonly why: string; readonly best: number | null; readonly triesLeft: number };
  readonly leaders: readonly LeaderView[] | null;
  readonly teams: readonly TeamView[] | null;
}

/** How those who voted twice moved. */
export interface Shift {
  readonly stayedRight: number;
  readonly becameRight: number;
  readonly becameWrong: number;
  readonly stayedWrong: number;
}

export interface ContestView {
  readonly program: string;
  readonly par: number;
  readonly baseline: number;
  readonly leaders: readonly (Pick<LeaderView, 'seat' | 'name' | 'rank'> & { readonly cycles: number })[];
  /** How many have each count of cycles as their best. */
  readonly everyone: readonly { readonly value: number; readonly people: number }[];
  /** Once it is over. */
  readonly showdown: { readonly original: ScenarioFile; readonly winner: ScenarioFile } | null;
}

export interface ClassView extends CommonView {
  readonly step: number;
  readonly moves: readonly Move[];
  /** Where `advance` leads. */
  readonly upNext: 'question' | 'slide' | 'podium';
  /** How many questions were skipped, and could still be asked. */
  readonly skipped: number;
  readonly locked: boolean;
  readonly playing: number;
  readonly answered: number;
  readonly votes: Tally | null;
  /** The ballot before, for a class that has voted again. */
  readonly earlierVotes: Tally | null;
  readonly reveal: { readonly solution: Solution; readonly tally: MarkedTally; readonly shift: Shift | null } | null;
  readonly leaders: readonly LeaderView[] | null;
  readonly teams: readonly TeamView[] | null;
  readonly climber: LeaderView | null;
  /** How many players have more right calls than both predictors. */
  readonly beating: number | null;
  readonly contest?: ContestView;
  /** Set while the game waits for the pool. It is no part of the game, so it comes only in patches. */
  readonly preparing?: Prepared | null;
}

export interface ProjectorView extends ClassView {
  readonly audience: 'projector';
  /** The latest to join, while the room waits. */
  readonly arrivals: readonly { readonly seat: number; readonly name: string; readonly team: number | null }[] | null;
}

export interface QuestionEntry {
  readonly id: number;
  /** Its place among the questions, or 0 for a slide. */
  readonly number: number;
  readonly title: string;
  readonly status: 'waiting' | 'current' | 'done' | 'skipped';
  readonly voided: boolean;
  readonly canReopen: boolean;
  /** The cycle that it asks about, where the host can ask about another. */
  readonly cycle: number | null;
  /** What can be asked about another cycle of its run. */
  readonly kinds: readonly AskKind[];
  /** Its form, where the host can switch it. */
  readonly form: Form | null;
  readonly answers: number;
}

export interface NextView {
  readonly id: number;
  readonly title: string;
  readonly notes: string;
}

export interface PlayerEntry {
  readonly seat: number;
  readonly name: string;
  readonly team: string | null;
  readonly status: Status;
  readonly bot: boolean;
}

export interface HostView extends ClassView {
  readonly audience: 'host';
  readonly settings: Settings;
  readonly canPause: boolean;
  /** How many are wholly right, once the question is closed, to choose between discussing and revealing. */
  readonly fullyCorrect: number | null;
  /** The seconds that the question on show got back for a stall or an outage. */
  readonly givenBack: number;
  readonly notes: string;
  readonly next: NextView | null;
  readonly questions: readonly QuestionEntry[];
  readonly players: readonly PlayerEntry[];
}
