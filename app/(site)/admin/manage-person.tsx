'use client';

import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ActionForm } from '@/app/_shell/action-form';
import { Button, buttonClass } from '@/app/_ui/button';
import { CopyLink } from '@/app/_ui/copy-link';
import { Dialog } from '@/app/_ui/dialog';
import { Checkbox, Select } from '@/app/_ui/field';
import type { Person } from '@/server/account/administration';
import { eraseUser, makeResetLink, setRole } from './actions';

const PLAIN = { variant: 'secondary' } as const;
const UNVERIFIED =
  'They typed their address themselves, so make sure that the account is theirs before you raise its role.';

export function ManagePerson({ person }: { person: Person }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button size="sm" aria-label={`Manage ${person.name}`} onClick={() => setOpen(true)}>
        Manage
      </Button>
      <Dialog open={open} onClose={() => setOpen(false)} title={person.name}>
        <div className="flex flex-col divide-y *:py-4 *:first:pt-0 *:last:pb-0">
          <ActionForm
            action={(form) => setRole(person.id, form)}
            submitLabel="Change role"
            button={PLAIN}
            done="Changed. They have to sign in again."
          >
            <Select name="role" label="Role" defaultValue={person.role} hint={!person.emailVerified && UNVERIFIED}>
              <option value="student">Student</option>
              <option value="instructor">Instructor</option>
              <option value="administrator">Administrator</option>
            </Select>
          </ActionForm>
          <ActionForm
            action={() => makeResetLink(person.id)}
            submitLabel="Make a password reset link"
            button={PLAIN}
            done={(link) => (
              <>
                <p className="mb-2">Give this to them alone. It works once, within a day.</p>
                <CopyLink href={link} label="Reset link" />
              </>
            )}
          />
          <div>
            <a href={`/admin/people/${person.id}/data`} download className={buttonClass()}>
              <Download /> Export their data
            </a>
          </div>
          {person.role === 'student' && (
            <ActionForm action={() => eraseUser(person.id)} submitLabel="Delete account" button={{ variant: 'danger' }}>
              <Checkbox
                required
                label="I understand that their answers and grades go too"
                hint="This cannot be undone."
              />
            </ActionForm>
          )}
        </div>
      </Dialog>
    </>
  );
}
