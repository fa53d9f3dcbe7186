import { SOURCE_NAMES, type ValueSource } from '../../../src-main/model/sources';

const TONES: Partial<Record<ValueSource, string>> = {
  inferred: 'warning',
  imported: 'accent',
  fitted: 'good',
  yours: 'accent',
};

export const SOURCE_DESCRIPTIONS: Record<ValueSource, string> = {
  paper: 'from a published study of a 115 MWe tower',
  SAM: 'from NREL’s System Advisor Model',
  inferred: 'an estimate: check it against your plant',
  imported: 'from your SAM case',
  fitted: 'fitted to your plant’s log',
  yours: 'entered by you',
};

export const getSourceBadge = (source: ValueSource): { text: string; tone: string } => ({
  text: SOURCE_NAMES[source],
  tone: TONES[source] ?? '',
});
