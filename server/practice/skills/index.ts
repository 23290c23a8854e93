import { didYouMean } from '@/sim/suggest';
import { Refusal } from '../../refusal';
import type { Area, Skill } from '../skill';
import { CACHES } from './caches';
import { PREDICTION } from './prediction';

/** The map, in the order of a course. A skill comes after all that it needs. */
export const AREAS: readonly Area[] = [PREDICTION, CACHES];

export const SKILLS: readonly Skill[] = AREAS.flatMap(({ skills }) => skills);

export function findSkill(id: string): Skill {
  const skill = SKILLS.find((each) => each.id === id);
  if (skill) return skill;
  const ids = SKILLS.map((each) => each.id);
  throw new Refusal('not-found', `There is no skill "${id}".${didYouMean(id, ids)} "nextcycle skills" lists them.`);
}
