import type { Metadata } from 'next';
import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { EmailField, NameField, NewPasswordField } from '@/app/_shell/account-fields';
import { ActionForm } from '@/app/_shell/action-form';
import { nextPath, withNext } from '@/app/_shell/next-path';
import { Panel, WIDE_BUTTON } from '@/app/_shell/panel';
import { SingleSignOnButton } from '@/app/_shell/single-sign-on-button';
import { load } from '@/server/accessor';
import { signUp } from './actions';

export const metadata: Metadata = { title: 'Create an account' };

export default async function SignUpPage(props: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const next = nextPath((await props.searchParams).next);
  const provider = await load(async ({ signIn, siteOptions }, actor) => {
    if (actor.kind === 'user') redirect(next);
    if (!(await siteOptions.read()).signUp) redirect(withNext('/sign-in', next));
    return signIn.singleSignOnName;
  });
  return (
    <Panel
      title="Create an account"
      description="For students. What you have done here as a guest comes with you. Instructors are invited by the site's administrator."
      footer={
        <>
          Have one already?{' '}
          <Link href={withNext('/sign-in', next)} className="link">
            Sign in
          </Link>
        </>
      }
    >
      {provider && (
        <SingleSignOnButton
          next={next}
          label={`Continue with ${provider}`}
          button={{ ...WIDE_BUTTON, variant: 'secondary' }}
        />
      )}
      <ActionForm action={signUp} submitLabel="Create account" button={WIDE_BUTTON}>
        <input type="hidden" name="next" value={next} />
        <NameField hint="As your instructor knows you." />
        <EmailField />
        <NewPasswordField />
      </ActionForm>
    </Panel>
  );
}
