/** Listed among the changed inputs of a result that was calculated without a hybrid's meter and merit order. */
export const HYBRID_RULES = 'hybrid rules';

export const HYBRID_RULES_WARNING =
  'An earlier version of Helioplan calculated these results, before its rules for PV, the heater and the grid connection were corrected. Figures may differ from those first shown. Run the analysis again.';
