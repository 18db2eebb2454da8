import { addScaled, zeros } from "../../numerics/arrays.ts";
import type { State } from "./problem.ts";

/** One vector for each dimension. Axis i is zero in the dimensions before i, so it can lean but not turn. */
export type Axes = readonly State[];

/** How far along each axis a state lies from an origin. */
export function coordinates(axes: Axes, origin: State, state: State): number[] {
  const found = state.slice();
  for (let i = 0; i < found.length; i++) found[i] = coordinate(axes, origin, state, found, i);
  return found;
}

/** How far along axis i a state lies, given how far along the earlier axes it is taken to lie. */
export function coordinate(
  axes: Axes,
  origin: State,
  state: State,
  earlier: readonly number[],
  i: number,
): number {
  let rest = state[i] - origin[i];
  for (let j = 0; j < i; j++) rest -= earlier[j] * axes[j][i];
  return axes[i][i] === 0 ? 0 : rest / axes[i][i];
}

export function displace(state: State, axes: Axes, by: readonly number[]): number[] {
  const moved = state.slice();
  for (let i = 0; i < axes.length; i++) addScaled(moved, by[i], axes[i]);
  return moved;
}

export function uprightAxes(spacing: State, factor = 1): Axes {
  const axes = new Array<State>(spacing.length);
  for (let i = 0; i < spacing.length; i++) {
    const axis = zeros(spacing.length);
    axis[i] = factor * spacing[i];
    axes[i] = axis;
  }
  return axes;
}
