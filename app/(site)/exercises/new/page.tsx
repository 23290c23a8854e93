import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load } from '@/server/accessor';
import type { ExerciseFile } from '@/questions/file';
import { ExerciseEditor } from '../_editor/lazy';

export const metadata: Metadata = { title: 'New exercise' };

const SAMPLE: ExerciseFile = {
  format: 1,
  machine: { preset: 'tomasulo' },
  program: 'L.D   F2, 0(R1)\nMUL.D F4, F2, F0\nADD.D F6, F4, F2\nSUB.D F2, F0, F8\n',
  questions: [{ kind: 'next-cycle', count: 4 }],
};

export default async function NewExercisePage(props: { searchParams: Promise<{ machine?: string }> }): Promise<ReactNode> {
  const machines = await load(({ library }, actor) => library.machines(actor));
  const wanted = (await props.searchParams).machine;
  const { machine } = machines.find(({ id }) => id === wanted) ?? SAMPLE;
  return <ExerciseEditor initial={{ file: { ...SAMPLE, machine } }} machines={machines} />;
}
