import clsx from 'clsx';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SkillCard } from '@/server/practice/skill-card';

const ARCS = [0, 1, 2];
/** Each level has a third of the ring, less a gap. */
const ARC = 0.8;

export function isMastered({ level }: Pick<SkillCard, 'level'>): boolean {
  return level === ARCS.length;
}

/** A skill's three levels as arcs that fill up. It takes the hue of what it stands in. */
export function SkillRing({ skill, className = 'size-10' }: { skill: SkillCard; className?: string }): ReactNode {
  const mastered = isMastered(skill);
  const arc = (index: number, share: number, look: string): ReactNode => (
    <circle
      key={`${index} ${look}`}
      cx="20"
      cy="20"
      r="17"
      pathLength={ARCS.length}
      strokeDasharray={`${ARC * share} ${ARCS.length}`}
      strokeDashoffset={-(index + (1 - ARC) / 2)}
      className={clsx('transition-all duration-700', look, share === 0 && 'opacity-0')}
    />
  );
  return (
    <span
      role="img"
      aria-label={`Level ${skill.level} of ${ARCS.length}`}
      className={clsx(
        'relative grid shrink-0 place-items-center rounded-full',
        mastered ? 'bg-hue-soft' : 'bg-surface',
        className,
      )}
    >
      <svg
        viewBox="0 0 40 40"
        fill="none"
        strokeWidth="4"
        strokeLinecap="round"
        className="absolute inset-0 -rotate-90"
      >
        {ARCS.map((index) => arc(index, 1, 'stroke-line'))}
        {ARCS.map((index) => arc(index, Math.min(1, Math.max(0, skill.fill - index)), 'stroke-hue'))}
      </svg>
      {mastered ? (
        <Check className="size-[45%] stroke-3 text-hue" aria-hidden />
      ) : (
        <span className="text-sm font-bold text-hue tabular-nums">{skill.level || ''}</span>
      )}
    </span>
  );
}
