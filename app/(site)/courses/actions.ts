'use server';

import { redirect } from 'next/navigation';
import { refreshing } from '@/app/_course/refreshing';
import { act, formFields, type Outcome } from '@/server/accessor';

export async function createCourse(form: FormData): Promise<Outcome> {
  return act(async ({ courses }, actor) => redirect(`/courses/${await courses.create(actor, formFields(form))}`));
}

export async function updateCourse(courseId: string, form: FormData): Promise<Outcome> {
  const machines = form instanceof FormData ? form.getAll('machine') : [];
  return refreshing(({ courses }, actor) => courses.update(actor, courseId, { ...formFields(form), machines }));
}

export async function renewCode(courseId: string): Promise<Outcome> {
  return refreshing(({ courses }, actor) => courses.renewCode(actor, courseId));
}

export async function setExam(courseId: string, form?: FormData): Promise<Outcome> {
  return refreshing(({ courses }, actor) => courses.setExam(actor, courseId, formFields(form)));
}

export async function copyCourse(courseId: string, form: FormData): Promise<Outcome> {
  return act(async ({ courses }, actor) =>
    redirect(`/courses/${await courses.copy(actor, courseId, formFields(form))}`),
  );
}

export async function deleteCourse(courseId: string, form: FormData): Promise<Outcome> {
  return act(async ({ courses }, actor) => {
    await courses.remove(actor, courseId, formFields(form));
    redirect('/courses');
  });
}
