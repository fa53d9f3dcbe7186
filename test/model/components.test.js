// Tests the structures that are generated from the component declarations.
import { describe, expect, it } from 'vitest';
import { COMPONENTS, OPTIONAL_COMPONENTS } from '../../src-main/model/components';
import { PARAMETERS_BY_PATH, withComponent } from '../../src-main/model/parameters';
import { createDefaultPlant, parsePlant, withParameter } from '../../src-main/model/plant';
import { DECISION_OPTIONS } from '../../src-main/model/playbook';
import { enumerateDispatchActions, DECISION_SPECS } from '../../src-main/model/decisions';
import { createPlantModel } from '../../src-main/model/plant-model';
import { TOTAL_KEYS } from '../../src-main/model/totals';

const fullPlant = parsePlant(OPTIONAL_COMPONENTS.reduce(withComponent, createDefaultPlant()));

describe('component declarations', () => {
  it('declare each parameter, total and decision once', () => {
    expect(COMPONENTS.flatMap(({ parameters }) => parameters)).toHaveLength(PARAMETERS_BY_PATH.size);
    expect(new Set(TOTAL_KEYS).size).toBe(TOTAL_KEYS.length);
    const decisionKeys = COMPONENTS.flatMap(({ decisions = {} }) => Object.keys(decisions));
    expect(decisionKeys.toSorted()).toEqual(Object.keys(DECISION_OPTIONS).toSorted());
    expect(Object.keys(DECISION_SPECS)).toEqual(decisionKeys);
  });

  it('refer only to parameters that exist', () => {
    const parameters = [...PARAMETERS_BY_PATH.values()];
    const paths = parameters.flatMap(({ scalesWith, size }) => [scalesWith ?? [], size?.resizes ?? []].flat());
    expect(paths.filter((path) => !PARAMETERS_BY_PATH.has(path))).toEqual([]);
    const unknownHooks = COMPONENTS.flatMap(({ hooks = {}, parameters: own }) =>
      Object.keys(hooks).filter((key) => !own.some((parameter) => parameter.key === key)),
    );
    expect(unknownHooks).toEqual([]);
  });

  it('define the action space as the product of their action axes', () => {
    const countActions = (plant) => enumerateDispatchActions(createPlantModel(plant, 30), [100, 329], false).length;
    expect([createDefaultPlant(), fullPlant].map(countActions)).toEqual([3 * 2, 3 * 2 * 2]);
  });

  it('set linked values together', () => {
    const setValue = (plant, path, value) => withParameter(plant, PARAMETERS_BY_PATH.get(path), value);
    const tilted = setValue(setValue(fullPlant, 'pv.mount', 'fixed'), 'pv.tiltDeg', 20);
    expect(setValue(tilted, 'pv.mount', 'tracker').pv).toStrictEqual(fullPlant.pv);
    expect(setValue(createDefaultPlant(), 'receiver.standbyHours', 1).receiver.standbyMW).toBe(0);
  });
});
