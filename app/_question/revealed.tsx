import { CircleHelp, Play } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { LazyDiagram } from '../_diagram/lazy';
import { Button } from '../_ui/button';
import { Markdown } from '../_ui/markdown';
import type { CellLook } from './cell';
import { cellElement, keepInView } from './cell-focus';
import { CyclePlayer } from './cycle-player';
import { markedLook, playedLook, solvedLook, whyOf } from './marks';
import { askedPlaces, type Place, splitTables, spoken } from './place';
import { ContextTables, Footnotes, QuestionLayout } from './question-layout';
import type { QuestionScreenProps, Reveal } from './question-screen';
import { Tables } from './tables';
import { Verdict } from './verdict';
import { Why } from './why';
import { hasWidget, Widget } from './widgets';

function showDiagram(diagram: HTMLElement | null): void {
  diagram?.scrollIntoView({ block: 'start' });
}

export function Revealed({
  question,
  answer,
  reveal,
  hints,
  aside,
  actions,
}: QuestionScreenProps & { reveal: Reveal }): ReactNode {
  const { grade } = reveal;
  const solution = { ...reveal.solution, ...reveal.solution.table };
  const widget = hasWidget(question);
  const explained = !widget || reveal.solution.table !== undefined;
  const root = useRef<HTMLElement>(null);
  const [selected, setSelected] = useState<Place>();
  const [step, setStep] = useState<number>();
  const [fetched, setFetched] = useState<typeof solution.scene>();
  const scene = solution.scene ?? fetched;
  const tables = useMemo(() => splitTables(question), [question]);
  const asked = useMemo(() => askedPlaces(question), [question]);
  const marks = new Map(grade?.cells.map((mark) => [mark.id, mark]));
  const wrong = [...asked.values()].filter(({ id }) => !widget && marks.get(id)?.correct === false);
  const mark = selected && marks.get(selected.id);

  useEffect(() => {
    const verdict = root.current?.querySelector<HTMLElement>('[data-verdict]');
    verdict?.scrollIntoView({ block: 'nearest' });
    // The cell or button that had the focus has just gone.
    if (document.activeElement === document.body) verdict?.focus({ preventScroll: true });
  }, []);

  useEffect(() => {
    const cell = selected && cellElement(root.current, selected.id);
    if (cell) keepInView(cell);
  }, [selected]);

  function look(place: Place): CellLook {
    if (step !== undefined) return playedLook(place, solution, step);
    const own = marks.get(place.id);
    return { ...(own ? markedLook(own) : solvedLook(place, solution)), active: true };
  }

  function sameSlip(place: Place, other: Place | undefined): boolean {
    return place.row === other?.row && marks.get(place.id)?.why === marks.get(other.id)?.why;
  }

  function play(): void {
    setSelected(undefined);
    setStep(0);
    if (!scene) void reveal.fetchScene?.().then(setFetched);
  }

  const view = { look, selected: selected?.id, onReach: setSelected, onPress: setSelected };
  // One slip often spoils a whole row, which is explained once.
  const slips = wrong.filter((place, at) => !sameSlip(place, wrong[at - 1]));
  const from = wrong.findIndex(({ id }) => id === selected?.id);
  const nextWrong = wrong.slice(from + 1).find((place) => slips.includes(place)) ?? slips[0];
  const dock = (
    <div className="divide-y text-sm @4xl:text-base">
      {step !== undefined && <CyclePlayer events={solution.events} step={step} onStep={setStep} />}
      {selected && (
        <Why place={selected} reason={mark?.why ?? whyOf(selected, solution)} onClose={() => setSelected(undefined)}>
          {mark && !mark.correct && (
            <p className="text-muted">
              You had <code className="font-bold text-bad">{spoken(mark.given)}</code>. It is{' '}
              <code className="font-bold text-good">{spoken(mark.expected)}</code>.
            </p>
          )}
        </Why>
      )}
      {(actions || (step === undefined && explained)) && (
        <div className="flex flex-wrap items-center gap-2 p-2">
          {step === undefined && nextWrong && (
            <Button className="px-3!" onClick={() => setSelected(nextWrong)}>
              <CircleHelp />
              {mark?.correct === false && slips.length > 1 ? 'Next slip' : 'Why?'}
            </Button>
          )}
          {step === undefined && solution.events.length > 0 && (
            <Button className="px-3!" onClick={play}>
              <Play />
              Play it
            </Button>
          )}
          <p className="min-w-0 flex-1 basis-0 truncate px-1 text-xs text-muted max-sm:invisible sm:text-sm">
            {explained && 'Pick any cell to ask why.'}
          </p>
          {actions}
        </div>
      )}
    </div>
  );

  return (
    <QuestionLayout
      ref={root}
      question={question}
      listing={step === undefined ? solution.listing : question.listing}
      current={solution.events[step ?? -1]?.instruction}
      aside={aside}
      banner={grade && <Verdict grade={grade} question={question} />}
      dock={dock}
    >
      {step !== undefined && scene && (
        <div
          ref={showDiagram}
          className="min-w-0 basis-full scroll-mt-(--under-panel) rounded-xl border bg-surface p-2"
        >
          <LazyDiagram scene={scene} move={step} />
        </div>
      )}
      {widget ? (
        <Widget question={question} answer={answer} solution={reveal.solution} grade={grade} />
      ) : (
        <Tables roomy tables={tables.asked} {...view} />
      )}
      <Footnotes>
        {solution.remark && <Markdown className="max-w-3xl text-base">{solution.remark}</Markdown>}
        {explained && <p className="text-xs text-muted sm:hidden">Tap any cell to ask why.</p>}
        {hints}
      </Footnotes>
      {tables.context.length > 0 && (
        <ContextTables
          title={reveal.solution.table ? 'The tables, with what changes' : 'For reference, as they were shown'}
        >
          <Tables tables={tables.context} {...view} />
        </ContextTables>
      )}
    </QuestionLayout>
  );
}
