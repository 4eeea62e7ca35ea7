import { boxed, type Dimensions, type Printed } from '../../components/printed/printed';
import { hasLooseLid } from '../../components/printed/stack';
import type { Layout } from '../../planar/layout';
import { lowestResonance } from '../../planar/resonances';

/** The box should resonate this far above the highest limit, as it carries power past the metal well below that. */
const HEADROOM = 1.3;
/** Of the highest limit. A resonance above this is at least beyond a filter's pass band. */
const NEARLY = 0.8;
/** From the metal to a wall, in substrate heights. Walls nearer than the last would be a large part of the circuit. */
const MARGINS = [5, 4, 3, 2, 1.5];
/** The height of a lid that may be moved, in margins. */
const LID = 3;

function layoutWithin({ artwork, board: { stack } }: Printed, dimensions: Dimensions, margin: number): Layout {
  const air = hasLooseLid(stack) ? LID * margin : stack.air;
  return boxed(artwork(dimensions), { ...stack, air }, margin);
}

/** The widest margin that leaves the headroom, or else the narrowest if that nearly clears the limits. Otherwise it is the usual one. */
function marginOf(printed: Printed): number {
  const { dimensions, goals, board } = printed;
  const { stack, clearance } = board;
  const top = Math.max(...goals.map(({ to }) => to));
  const margins = MARGINS.map((heights) => heights * stack.substrate.h).filter((margin) => margin <= clearance);
  const resonanceAt = (margin: number): number => lowestResonance(layoutWithin(printed, dimensions, margin));
  const narrowest = margins[margins.length - 1];
  const roomy = margins.find((margin) => resonanceAt(margin) >= HEADROOM * top);
  return roomy ?? (resonanceAt(narrowest) > NEARLY * top ? narrowest : clearance);
}

/** A component's layout for any dimensions near its own, in a box that does not resonate within its limits if that can be helped. */
export function layoutsOf(printed: Printed): (dimensions: Dimensions) => Layout {
  const margin = marginOf(printed);
  return (dimensions) => layoutWithin(printed, dimensions, margin);
}
