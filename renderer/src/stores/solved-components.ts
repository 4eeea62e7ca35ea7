import type { ComponentResult } from '@core/doors/component';
import type { DesignFile } from '@core/doors/design';
import { shallowReactive } from 'vue';

/** Each component as corrected by solves of its layout. Those take seconds, so every view, pin and report shares them. */
export const solvedComponents = shallowReactive(new WeakMap<DesignFile, ComponentResult>());
