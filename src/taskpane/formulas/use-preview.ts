import { useEffect, useRef, useState } from 'preact/hooks';
import type { Suggestion, WorkbookChoices } from '../../core/formulas/simulation/types';
import { usePane } from '../context';
import type { TaskProgress } from '../task';
import { previewOf, type Preview } from './run';

/** Lets the user finish typing before the workbook is read. */
const TYPING_PAUSE = 300;

interface Look {
  preview?: Preview;
  progress?: TaskProgress;
  failure?: string;
}

export interface Previewing extends Look {
  /** The last that were found. They stay while the user ticks them. */
  offers?: Suggestion[];
  /** Gives up the look that is under way, as when a run is about to take its own. */
  stop(): void;
  show(preview: Preview): void;
}

/** Looks at the workbook whenever the choices or `version` change. With `waits`, a run takes the first look. */
export function usePreview(choices: WorkbookChoices, version: number, waits: boolean): Previewing {
  const pane = usePane();
  const [look, setLook] = useState<Look>({});
  const [offers, setOffers] = useState<Suggestion[]>();
  const controller = useRef<AbortController>();
  const skips = useRef(waits);
  const show = (preview: Preview): void => {
    setLook({ preview });
    if (preview.offers) setOffers(preview.offers);
  };
  useEffect(() => {
    if (skips.current) return void (skips.current = false);
    const own = (controller.current = new AbortController());
    const { signal } = own;
    const report = (label: string, share?: number): void =>
      void (signal.aborted || setLook({ progress: { label, share } }));
    report('Reading the workbook');
    const timer = setTimeout(() => {
      if (signal.aborted) return;
      previewOf(pane, choices, { signal, report }).then(
        (preview) => signal.aborted || show(preview),
        (error: Error) => signal.aborted || setLook({ failure: error.message }),
      );
    }, TYPING_PAUSE);
    return () => (clearTimeout(timer), own.abort());
  }, [JSON.stringify(choices), version]);
  const stop = (): void => {
    controller.current?.abort();
    // First figures belong to the run that asked for them.
    setLook(({ preview }) => ({
      preview: preview?.inspection
        ? { ...preview, inspection: { ...preview.inspection, first: undefined } }
        : preview,
    }));
  };
  return { ...look, offers, stop, show };
}
