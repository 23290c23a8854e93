import clsx from 'clsx';
import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Overview } from '@/server/practice/progress';
import type { SkillCard } from '@/server/practice/skill-card';
import { Badge } from '../_ui/badge';
import { hueAt } from '../_ui/hue';
import { skillHref } from './links';
import { isMastered, SkillRing } from './skill-ring';

function statusOf(skill: SkillCard): string {
  if (isMastered(skill)) return `Mastered · ${skill.rating}`;
  if (skill.answers > 0) return `${skill.level === 0 ? 'Begun' : `Level ${skill.level}`} · ${skill.rating}`;
  const unmet = skill.needs.filter(({ met }) => !met).map(({ title }) => title);
  return unmet.length > 0 ? `After ${unmet.join(' and ')}` : 'Ready to start';
}

function Stop({ skill, last, courseId }: { skill: SkillCard; last: boolean; courseId?: string }): ReactNode {
  const ready = skill.unlocked && skill.answers === 0;
  return (
    <li className="relative">
      {!last && (
        <span
          aria-hidden
          className={clsx(
            'absolute top-10 left-[1.6875rem] z-10 mt-2.5 h-2.5 w-0.5 rounded',
            skill.level > 0 ? 'bg-hue' : 'bg-line',
          )}
        />
      )}
      <Link
        href={skillHref(skill.id, courseId)}
        prefetch={false}
        className="flex h-[3.6rem] items-center gap-3 rounded-xl px-2 hover:bg-sunken"
      >
        <SkillRing skill={skill} />
        <span className="min-w-0 flex-1">
          <span
            className={clsx('block truncate font-semibold', !skill.unlocked && skill.answers === 0 && 'font-medium')}
          >
            {skill.title}
          </span>
          <span className={clsx('block truncate text-xs', ready ? 'font-semibold text-hue' : 'text-muted')}>
            {statusOf(skill)}
          </span>
        </span>
        {skill.due && <Badge tone="warn">Review</Badge>}
      </Link>
    </li>
  );
}

/** Each area is a line, and each skill a stop on it. */
export function SkillMap({ areas, courseId }: { areas: Overview['areas']; courseId?: string }): ReactNode {
  return (
    <div className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3">
      {areas.map(({ title, skills }, at) => (
        <section key={title} className={clsx('min-w-0 rounded-2xl border bg-surface p-2 shadow-card', hueAt(at))}>
          <div className="flex items-baseline justify-between gap-2 px-2 pt-2 pb-1">
            <h3 className="font-bold text-hue">{title}</h3>
            <p className="text-xs text-muted tabular-nums">
              {skills.filter(isMastered).length} of {skills.length} mastered
            </p>
          </div>
          <ol>
            {skills.map((skill) => (
              <Stop key={skill.id} skill={skill} last={skill === skills.at(-1)} courseId={courseId} />
            ))}
          </ol>
        </section>
      ))}
    </div>
  );
}

/** The whole map in a strip: a bar for each skill, filled as far as its levels. */
export function MapStrip({ areas }: { areas: Overview['areas'] }): ReactNode {
  const skills = areas.flatMap((area) => area.skills);
  const levels = skills.reduce((sum, { level }) => sum + level, 0);
  return (
    <div>
      <div aria-hidden className="flex h-9 gap-0.5 sm:gap-1">
        {areas.flatMap((area, at) =>
          area.skills.map(({ id, title, fill }) => (
            <span
              key={id}
              title={title}
              className={clsx('flex flex-1 items-end overflow-hidden rounded-sm bg-hue-soft', hueAt(at))}
            >
              <span className="w-full bg-hue" style={{ height: `${(100 * fill) / 3}%` }} />
            </span>
          )),
        )}
      </div>
      <p className="mt-1.5 text-xs text-muted tabular-nums">
        {levels} of {3 * skills.length} levels reached, in {skills.length} skills
      </p>
    </div>
  );
}
