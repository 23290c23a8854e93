import { isUnlocked, type Standings } from './choice';
import type { Skill } from './skill';
import { AREAS, findSkill } from './skills';
import { fillOf, isDue, UNTRIED } from './standing';

/** A skill as it stands on one learner's map. */
export interface SkillCard {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** Its area's place on the map, which picks its colour. */
  readonly area: number;
  readonly needs: readonly { readonly id: string; readonly title: string; readonly met: boolean }[];
  readonly unlocked: boolean;
  readonly answers: number;
  readonly rating: number;
  /** The level reached, from 0. */
  readonly level: number;
  /** The same, with the share of the way to the next one. */
  readonly fill: number;
  readonly due: boolean;
}

export function skillCard(skill: Skill, standings: Standings, now: Date): SkillCard {
  const { id, title, summary } = skill;
  const standing = standings.get(id) ?? UNTRIED;
  const { answers, rating, level } = standing;
  const needs = skill.needs.map((need) => ({
    id: need,
    title: findSkill(need).title,
    met: isUnlocked({ id, needs: [need] }, standings),
  }));
  const unlocked = isUnlocked(skill, standings);
  const area = AREAS.findIndex(({ skills }) => skills.includes(skill));
  return {
    id,
    title,
    summary,
    area,
    needs,
    unlocked,
    answers,
    rating,
    level,
    fill: fillOf(standing),
    due: isDue(standing, now),
  };
}
