import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_shell/action-form';
import { withNext } from '@/app/_shell/next-path';
import { Panel, WIDE_BUTTON } from '@/app/_shell/panel';
import { LinkButton } from '@/app/_ui/button';
import { act, currentActor } from '@/server/accessor';
import { ProblemPanel } from '../problem-panel';
import { visitOf } from '../step';
import { chooseAccount } from './actions';
import { CourseForm } from './course-form';

export const metadata: Metadata = { title: 'Connect your LMS' };

export default async function ConnectPage(props: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const launchId = String((await props.searchParams).launch);
  const query = new URLSearchParams({ launch: launchId });
  const actor = await currentActor();
  const outcome = await act(async ({ lti }) => lti.entrance.question(await visitOf(actor, launchId)));
  if (!outcome.ok) return <ProblemPanel>{outcome.error}</ProblemPanel>;
  const question = outcome.value ?? redirect(`/lti/enter?${query}`);

  if (question.about === 'course') {
    return (
      <Panel
        title={`Set up ${question.title}`}
        description={`This course in ${question.lms} is not linked to one here yet.`}
      >
        <CourseForm launchId={launchId} courses={question.courses} />
      </Panel>
    );
  }
  return (
    <Panel
      title={question.name ? `Welcome, ${question.name}` : 'Welcome'}
      description={`This is your first visit from ${question.lms}. If you have an account here already, connect it, so that your work stays in one place.`}
    >
      {actor.kind === 'user' ? (
        <ActionForm
          action={chooseAccount.bind(null, launchId, true)}
          submitLabel={`Continue as ${actor.name}`}
          button={WIDE_BUTTON}
        />
      ) : (
        <LinkButton href={withNext('/sign-in', `/lti/connect?${query}`)} variant="primary" size="lg">
          Sign in to my account
        </LinkButton>
      )}
      <ActionForm
        action={chooseAccount.bind(null, launchId, false)}
        submitLabel="Create a new account"
        button={{ ...WIDE_BUTTON, variant: 'secondary' }}
      />
    </Panel>
  );
}
