import { GraduationCap, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CourseSummary } from '@/server/course/courses';
import { Badge } from '../_ui/badge';
import { LinkButton } from '../_ui/button';
import { EmptyState } from '../_ui/empty-state';
import { ROLE_NAMES } from './format';
import { LinkRow, Rows } from './rows';

export function CourseRows({ courses }: { courses: readonly CourseSummary[] }): ReactNode {
  return (
    <Rows>
      {courses.map(({ id, title, term, role }) => (
        <LinkRow key={id} href={`/courses/${id}`} title={title} detail={term}>
          {role !== 'student' && <Badge tone="info">{ROLE_NAMES[role]}</Badge>}
        </LinkRow>
      ))}
    </Rows>
  );
}

export function FirstCourse(): ReactNode {
  const action = (
    <LinkButton href="/courses/new" variant="primary">
      <Plus />
      Make a course
    </LinkButton>
  );
  return (
    <EmptyState icon={<GraduationCap />} title="No courses yet" action={action}>
      A course holds your roster, assignments and gradebook.
    </EmptyState>
  );
}
