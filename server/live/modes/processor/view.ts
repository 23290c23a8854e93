import { restrictTo } from '@/questions';
import type { Question } from '@/questions/question';
import { answersOf, type Game, type Player, roundAt } from '../../rules/game';
import { shownName } from '../../rules/names';
import { cellsIn, partsIn, partsOf, perRound, keyOf } from '../../rules/round';
import { membersByTeam } from '../../rules/teams';
import { partsAnswered, turnOf } from '../../rules/turns';
import { timerOf } from '../../views/common';
import { merged, reviewOf } from '../../views/review';
import type { Crewmate, PlayerView, Review } from '../../views/view';
import { cyclesRun, partsRight } from './crews';

/** The most teammates that one screen lists. */
const SHOWN_CREW = 12;

const restrictionsOf = perRound(() => new Map<number, Question>());

/** The question with only some structures to change, as one object for all who have them. */
function restricted(game: Game, question: number, parts: number): Question {
  const round = roundAt(game, question);
  const known = restrictionsOf(round);
  if (!known.has(parts)) known.set(parts, restrictTo(keyOf(round).question, cellsIn(round, parts)));
  return known.get(parts) as Question;
}

export function crewView(game: Game, player: Player): Partial<PlayerView> {
  const { state } = game;
  const { seat, team } = player;
  const crew = state.crews[team as number];
  const members = membersByTeam(game).get(team as number) ?? [];
  const others = members.filter((member) => member !== player && member.status === 'playing');
  const shown = [player, ...others.slice(0, SHOWN_CREW - 1)];
  if (!crew) {
    return {
      crew: shown.map((each) => ({ seat: each.seat, name: shownName(game, each), parts: [], answered: false })),
    };
  }
  const last = cyclesRun(game, team as number).at(-1);
  const review = last === undefined ? null : crewReview(game, last, player);
  const question = state.phase === 'running' ? state.order[crew.position] : undefined;
  if (question === undefined) return { review };

  const answers = answersOf(game, question, seat);
  const crewmate = (member: Player): Crewmate => {
    const parts = crew.roles[member.seat] ?? 0;
    const titles = partsIn(roundAt(game, question), parts).map(({ title }) => title);
    const answered = (parts & ~partsAnswered(game, question, member.seat)) === 0;
    return { seat: member.seat, name: shownName(game, member), parts: titles, answered };
  };
  return {
    review,
    id: question,
    number: crew.position + 1,
    timer: timerOf(game, crew.deadline),
    question: restricted(game, question, turnOf(game, player)?.parts ?? crew.roles[seat] ?? 0),
    answer: answers.length > 0 && !turnOf(game, player) ? merged(answers) : null,
    crew: shown.map(crewmate),
  };
}

function crewReview(game: Game, id: number, { seat, team }: Player): Review {
  const right = partsRight(game, team as number, id);
  const parts = partsOf(roundAt(game, id)).map(({ title }, index) => ({ title, right: right[index] ?? false }));
  const own = partsAnswered(game, id, seat);
  const review = { ...reviewOf(game, id, seat), parts };
  return own ? { ...review, question: restricted(game, id, own) } : review;
}
