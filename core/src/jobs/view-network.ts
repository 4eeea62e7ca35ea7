import type { JobControl } from '../control';
import { storageWarnings } from '../design/measurement/size';
import { unpackNetwork } from '../design/measurement/stored';
import type { StoredNetwork } from '../design/measurement/types';
import type { DesignFile } from '../design/types';
import { InputError } from '../errors';
import { designView, measuredView, type NetworkChoices, type NetworkView } from '../figures/networks/view';
import type { ChosenFile } from '../formats/chosen-file';
import { byName } from '../formats/measured-file';
import { readTouchstone } from '../formats/touchstone-reader/read';
import type { ComponentResult } from '../studies/components/result';

export interface NetworkRequest {
  /** A network of a measurement, or a Touchstone file. */
  readonly measured?: StoredNetwork | ChosenFile;
  /** A line or a component. */
  readonly design?: DesignFile;
  /** That component's result, once its layout has been solved. */
  readonly solved?: ComponentResult;
  readonly choices: NetworkChoices;
}

export function run({ measured, design, solved, choices }: NetworkRequest, { checkpoint }: JobControl): NetworkView {
  if (!measured) {
    if (!design) throw new InputError('', 'there is nothing to show');
    return designView(design, choices, { checkpoint });
  }
  const { network, warnings } =
    'bytes' in measured
      ? byName(measured, ({ bytes, name }) => readTouchstone(bytes, name))
      : { network: unpackNetwork(measured), warnings: storageWarnings(measured) };
  const view = measuredView(network, design, choices, { checkpoint }, solved);
  return { ...view, warnings: [...warnings, ...view.warnings] };
}
