// Charts are drawn one to a task, so that input is never kept waiting. Those out of sight wait for a lull.
import { whenIdle } from "../state/attention.ts";

export interface Drawable {
  isInSight: () => boolean;
  draw: () => void;
}

const LULL_MILLISECONDS = 350;

const waiting = new Set<Drawable>();
const channel = new MessageChannel();
let lull: ReturnType<typeof setTimeout> | undefined;
let stopAwaitingIdle: (() => void) | undefined;
let isLull = false;
let isPosted = false;

export function drawSoon(): void {
  if (!isPosted) channel.port2.postMessage(null);
  isPosted = true;
}

function drawNow(chart: Drawable): void {
  waiting.delete(chart);
  chart.draw();
}

channel.port1.onmessage = () => {
  isPosted = false;
  const charts = [...waiting];
  const next = charts.find((chart) => chart.isInSight()) ?? (isLull ? charts.at(0) : undefined);
  if (!next) return;
  drawSoon();
  drawNow(next);
};

function beginLull(): void {
  isLull = true;
  drawSoon();
}

/** Returns the function that withdraws the request. */
export function requestDraw(chart: Drawable): () => void {
  waiting.add(chart);
  isLull = false;
  clearTimeout(lull);
  stopAwaitingIdle?.();
  lull = setTimeout(() => (stopAwaitingIdle = whenIdle(beginLull)), LULL_MILLISECONDS);
  drawSoon();
  return () => void waiting.delete(chart);
}

window.addEventListener("beforeprint", () => waiting.forEach(drawNow));
