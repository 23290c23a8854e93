import type { Move } from '../protocol';
import { deadlineFrom, type GameState, isSelfPaced, type Phase, type Progress, progressOf } from './game';
import { GameRefusal } from './refusal';

/** How long the outcome of a branch stays up before the next is called. */
const OUTCOME_MS = 3500;

/** The moves that the host has. The first is the one that the large button and a clicker make. */
export function movesOf(state: GameState): Move[] {
  const { mode } = state.settings;
  const discussing = mode === 'peer' && state.current !== null && progressOf(state, state.current).ballot === 1;
  const ranks = mode !== 'peer' && mode !== 'predictor' && nextQuestion(state) !== undefined;
  switch (state.phase) {
    case 'lobby':
      return ['start', 'finish'];
    case 'question':
      return [mode === 'predictor' ? 'reveal' : 'close', 'skip', 'finish'];
    case 'closed':
      return ['show-votes', 'reveal', 'revote', 'skip', 'finish'];
    case 'votes':
      return discussing ? ['revote', 'reveal', 'skip', 'finish'] : ['reveal', 'revote', 'skip', 'finish'];
    case 'reveal':
      return ranks ? ['show-leaders', 'advance', 'finish'] : ['advance', 'finish'];
    case 'leaders':
      return ['advance', 'finish'];
    case 'running':
      return ['finish'];
    case 'podium':
      return [];
  }
}

export function move(state: GameState, made: Move, now: number): GameState {
  if (!movesOf(state).includes(made))
    throw new GameRefusal('impossible', 'That cannot be done at this point of the game.');
  switch (made) {
    case 'start':
      return { ...(isSelfPaced(state) ? run(state, now) : advance(state, now)), startedAt: now };
    case 'close':
      return enter(state, 'closed', now);
    case 'show-votes':
      return enter(state, 'votes', now);
    case 'revote':
      return openAfresh(state, state.current as number, now);
    case 'reveal':
      return reveal(state, now);
    case 'show-leaders':
      return enter(state, 'leaders', now);
    case 'advance':
      return advance(state, now);
    case 'skip':
      return advance(note(state, { skipped: true }), now);
    case 'finish':
      return enter(state, 'podium', now);
  }
}

export function nextQuestion(state: GameState): number | undefined {
  return state.order.find((question) => {
    const { marked, skipped } = progressOf(state, question);
    return marked === undefined && !skipped && !state.voided.includes(question);
  });
}

/** Whether a question has been put and its solution is not on show. */
export function isUnderWay({ phase }: GameState): boolean {
  return phase === 'question' || phase === 'closed' || phase === 'votes';
}

export function canReopen({ phase, current, progress, voided }: GameState, question: number): boolean {
  const isOpen = phase === 'question' && current === question;
  return phase !== 'podium' && !isOpen && question in progress && !voided.includes(question);
}

/** Lets in those who missed a question. Once its solution has been shown, everyone is asked afresh, for no points. */
export function reopen(state: GameState, question: number, now: number): GameState {
  if (!canReopen(state, question)) {
    throw new GameRefusal('impossible', 'Only a question that has been closed can be reopened, while the game lasts.');
  }
  const { marked, ballot } = progressOf(state, question);
  const shown = marked !== undefined && (marked === ballot || !isUnderWay(state) || state.current !== question);
  return shown ? openAfresh(state, question, now) : open(state, question, now);
}

export function setVoided(state: GameState, question: number, voided: boolean, now: number): GameState {
  const others = state.voided.filter((each) => each !== question);
  const next = { ...state, voided: voided ? [...others, question] : others };
  return voided && state.current === question && isUnderWay(state) ? advance(next, now) : next;
}

/** An unplanned question is put at once, or as soon as the one that is under way is done. */
export function insertQuestion(state: GameState, question: number, now: number): GameState {
  if (state.phase === 'podium') throw new GameRefusal('over', 'The game is over.');
  if (isSelfPaced(state)) return { ...state, order: [...state.order, question] };
  const place = state.current === null ? 0 : state.order.indexOf(state.current) + 1;
  const next = { ...state, order: state.order.toSpliced(place, 0, question) };
  return isUnderWay(state) || state.phase === 'lobby' ? next : open(next, question, now);
}

export function setPaused(state: GameState, paused: boolean, now: number): GameState {
  if (paused === (state.pausedAt !== null)) return state;
  if (paused) return canPause(state) ? { ...state, pausedAt: now } : refuseClock();
  const lost = now - (state.pausedAt ?? now);
  return { ...delay(state, lost), openedAt: state.openedAt + lost, pausedAt: null };
}

export function canPause({ phase, deadline }: GameState): boolean {
  return phase === 'question' || phase === 'running' || deadline !== null;
}

export function addTime(state: GameState, seconds: number): GameState {
  return canPause(state) && state.settings.seconds !== null ? delay(state, seconds * 1000) : refuseClock();
}

function refuseClock(): never {
  throw new GameRefusal('impossible', 'No clock is running.');
}

function delay(state: GameState, by: number): GameState {
  const later = <Timed extends { deadline: number | null }>(timed: Timed): Timed => ({
    ...timed,
    deadline: timed.deadline === null ? null : timed.deadline + by,
  });
  const crews = Object.fromEntries(Object.entries(state.crews).map(([team, crew]) => [team, later(crew)]));
  return { ...later(state), crews };
}

function enter(state: GameState, phase: Phase, now: number): GameState {
  const spent = (state.pausedAt ?? now) - state.openedAt;
  const scored = state.current !== null && progressOf(state, state.current).marked === undefined;
  const left = state.phase === 'question' && scored ? note(state, { spent, closedAt: now }) : state;
  return { ...left, phase, step: state.step + 1, steppedAt: now, deadline: null, pausedAt: null };
}

/** Records something about the current question. */
function note(state: GameState, progress: Partial<Progress>): GameState {
  const question = state.current as number;
  return { ...state, progress: { ...state.progress, [question]: { ...progressOf(state, question), ...progress } } };
}

function open(state: GameState, question: number, now: number): GameState {
  const entered = { ...enter(state, 'question', now), current: question, deadline: deadlineFrom(state, now) };
  return { ...note(entered, { skipped: false }), openedAt: now - progressOf(entered, question).spent };
}

function openAfresh(state: GameState, question: number, now: number): GameState {
  const opened = open(state, question, now);
  return { ...note(opened, { ballot: progressOf(opened, question).ballot + 1, spent: 0 }), openedAt: now };
}

/** Makes the answers so far to the current question count. */
export function mark(state: GameState): GameState {
  const { ballot, marked = ballot } = progressOf(state, state.current as number);
  return note(state, { marked });
}

function reveal(state: GameState, now: number): GameState {
  const deadline = state.settings.mode === 'predictor' ? now + OUTCOME_MS : null;
  return { ...mark(enter(state, 'reveal', now)), deadline };
}

function advance(state: GameState, now: number): GameState {
  const question = nextQuestion(state);
  return question === undefined ? enter(state, 'podium', now) : open(state, question, now);
}

function run(state: GameState, now: number): GameState {
  const deadline = state.settings.mode === 'race' ? deadlineFrom(state, now) : null;
  return { ...enter(state, 'running', now), openedAt: now, deadline };
}
