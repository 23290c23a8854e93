import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { Route } from '@/app/_course/route';
import { Panel } from '@/app/_shell/panel';
import { currentActor } from '@/server/accessor';
import { AccountFirst, EnrolForm } from './enrol-form';

export const metadata: Metadata = { title: 'Enrol' };

export default async function EnrolPage({ searchParams }: Route): Promise<ReactNode> {
  const code = String((await searchParams).code ?? '');
  const signedIn = (await currentActor()).kind === 'user';
  return (
    <Panel
      title="Enrol in a course"
      description={
        signedIn ? 'The code comes from your instructor.' : 'You need an account, so that your work and marks are kept.'
      }
    >
      {signedIn ? <EnrolForm code={code} /> : <AccountFirst next={`/enrol?${new URLSearchParams({ code })}`} />}
    </Panel>
  );
}
