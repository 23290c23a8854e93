import { askAbout, inForm, tapsOf } from '@/questions';
import { ScenarioError } from '@/sim/model/error';
import type { AskKind, Form } from '../protocol';
import { costly } from './costly';
import { checked, preparedOf, type Round } from './round';

/** A table that takes more taps than this is asked as one tap, unless somebody says otherwise. */
const MOST_TAPS = 12;

/** The same question in a form, or undefined where it cannot be asked so. */
function roundInForm(round: Round, form: Form): Round | undefined {
  if (!('served' in round)) return undefined;
  if (round.form === form) return round;
  const served = inForm(round.served, form);
  return form === 'choice' && !served.options ? undefined : { ...round, served, form };
}

/** What the author chose for this question goes before what the host chose for the game. */
export function inUsualForm(round: Round, own: Form | undefined, game: Form | 'fewest-taps' = 'table'): Round {
  const quick = roundInForm(round, 'choice');
  if (!quick) return round;
  const wanted = own ?? game;
  const isQuick = wanted === 'fewest-taps' ? tapsOf(preparedOf(round)) > MOST_TAPS : wanted === 'choice';
  return isQuick ? quick : (roundInForm(round, 'table') as Round);
}

/** For a host who switches a question's form. Null where it cannot be asked so. */
export const switchedTo = costly<Form, Round | null>({
  name: 'form',
  prepares: 'question',
  idOf: String,
  compute: (round, form) => roundInForm(round, form) ?? null,
});

/** A question about another cycle of a round's run, or why there can be none. */
export const askedLike = costly<{ cycle: number; kind: AskKind; lectures: boolean }, Round | string>({
  name: 'ask',
  prepares: 'question',
  idOf: JSON.stringify,
  compute(model, { cycle, kind, lectures }) {
    if (!('served' in model) || !model.served.scenario) return 'That question has no machine to ask about.';
    try {
      const served = askAbout(model.served.scenario, cycle, { kind });
      const asked = checked({ title: model.title, ipc: model.ipc, served });
      return lectures ? inUsualForm(asked, model.form) : asked;
    } catch (error) {
      if (error instanceof ScenarioError) return error.message;
      throw error;
    }
  },
});
