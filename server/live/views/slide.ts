import { buildScenario, Timeline } from '@/sim';
import { sceneAt } from '@/sim/model/diagram';
import { costly } from '../rules/costly';
import { perRound, type Round } from '../rules/round';
import type { SlideView } from './view';

const runOf = perRound((round) => {
  if (!('run' in round)) return undefined;
  const { machine, preset } = buildScenario(round.run.scenario);
  return { ...round.run, machine, preset, timeline: new Timeline(machine) };
});

function draw(round: Round, step: number): SlideView['run'] {
  const run = runOf(round);
  if (!run) return null;
  const { machine, preset, timeline, from, to } = run;
  const { unit, cycle, half, listing, events } = timeline.frame(from + step);
  const scene = sceneAt(timeline, from + step, { still: step === 0 });
  const sentences = step === 0 ? [] : events.map((event) => machine.explain(event));
  return { machine: preset.title, moment: { unit, cycle, half }, step, steps: to - from, scene, listing, sentences };
}

/** Each frame is one object for the whole room, and is drawn as the host gets to it. */
export const slideView = costly<number, SlideView>({
  name: 'slide',
  prepares: 'slide',
  idOf: String,
  compute: (round, step) => ({ title: round.title, text: 'slide' in round ? round.slide : '', run: draw(round, step) }),
});
