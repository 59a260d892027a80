import type { RangeData } from '../ranges';
import type { Job } from '../task';

export interface PanelProps {
  /** Reads the chosen table afresh. Call it at the start of every run: the cells may have changed. */
  read(work: Job): Promise<RangeData>;
  /** The table as last read, which the panel's kind has recognised. */
  table?: RangeData;
}
