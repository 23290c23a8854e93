import clsx from 'clsx';
import type { ReactNode } from 'react';
import { hueOf } from '../_ui/hue';

const LABEL = /\b(i\d+)\b/;

export function isInstructionLabel(text: string): boolean {
  return LABEL.exec(text)?.[0] === text;
}

/** An instruction looks the same wherever it is named. */
export function InstructionLabel({ label }: { label: string }): ReactNode {
  return (
    <span className={clsx('rounded-[0.3em] bg-hue-soft px-[0.3em] font-mono font-bold text-hue', hueOf(label))}>
      {label}
    </span>
  );
}

/** Text in which each instruction's label has its colour. */
export function WithLabels({ text }: { text: string }): ReactNode {
  return text.split(LABEL).map((part, index) => (index % 2 ? <InstructionLabel key={index} label={part} /> : part));
}
