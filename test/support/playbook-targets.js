/** Mean profits of a separate prototype's playbook on the testing years, with the default plant and tariff. */
export const PROTOTYPE = {
  months: [
    ['las-vegas', 1, 58_451],
    ['las-vegas', 7, 94_819],
    ['mount-isa', 1, 69_963],
    ['mount-isa', 7, 110_184],
  ],
  years: { 'las-vegas': 17_319_781, 'mount-isa': 19_452_285 },
  knownPrices: 48_000_000,
};

/** Site, year and playbook profit of release db165b0, for the load-stability checks. */
export const STEADY_YEARS = [
  ['las-vegas', 2014, 17_418_278],
  ['las-vegas', 2016, 18_062_436],
  ['mount-isa', 2017, 19_689_815],
  ['mount-isa', 2020, 20_275_986],
];

/** Case name in `real-plants`, site, and the prototype playbook's profit. */
export const REAL_PLANTS = [
  ['operable', 'las-vegas', 17_416_488],
  ['hybrid', 'las-vegas', 27_545_703],
  ['firm', 'mount-isa', 44_456_162],
];

export const IMBALANCE_FLAGS = ['--declare', '--surplus-share', '0.3', '--shortfall-share', '0.5'];
