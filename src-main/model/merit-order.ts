// The decisions of a hybrid's step that depend on prices. Apart from these, prices only scale the step's cash flows.

export interface MeritOrder {
  /** PV has priority over the turbine on the grid connection. */
  yieldsToPv: boolean;
  /** PV is exported up to the connection's limit: its price is not negative. */
  exportsPv: boolean;
  /** PV is exported towards the firm power: its price is not negative, or the shortfall charge outweighs it. */
  exportsPvForFirm: boolean;
  /** The buying price is negative. */
  importIsPaid: boolean;
}

export function getMeritOrder(
  price: number,
  buyPrice: number,
  pvPrice: number = price,
  shortfallPerMWh: number = 0,
): MeritOrder {
  return {
    yieldsToPv: pvPrice >= price,
    exportsPv: pvPrice >= 0,
    exportsPvForFirm: pvPrice >= 0 || shortfallPerMWh > -pvPrice,
    importIsPaid: buyPrice < 0,
  };
}
