import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load, requireInstructor } from '@/server/accessor';
import { SetForm } from '../set-form';

export const metadata: Metadata = { title: 'New set' };

export default async function NewSetPage(): Promise<ReactNode> {
  await load((_services, actor) => requireInstructor(actor));
  return <SetForm />;
}
