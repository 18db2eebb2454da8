export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The least value that this share of them do not exceed. */
export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export function rounded(value) {
  return Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en");
}

/**
 * The median milliseconds of each task. They take turns, so that a busy moment on the machine slows them alike, and
 * each turn is several runs, so that caches are warm. The first quarter of the turns is not counted.
 */
export function warmMedians(tasks, turns, runsInTurn = 10) {
  const times = tasks.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    tasks.forEach((task, i) => {
      for (let run = 0; run < runsInTurn; run++) {
        const start = performance.now();
        task();
        if (turn >= turns / 4) times[i].push(performance.now() - start);
      }
    });
  }
  return times.map(median);
}
