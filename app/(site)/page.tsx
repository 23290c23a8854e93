import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { FrontPage } from '@/app/_front/front-page';
import { currentActor } from '@/server/accessor';

export default async function RootPage(): Promise<ReactNode> {
  if ((await currentActor()).kind === 'user') redirect('/home');
  return <FrontPage />;
}
