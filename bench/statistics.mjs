export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function rounded(value) {
  return Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en");
}

/** The median milliseconds of each task. They take turns, so that a busy moment on the machine slows them alike. */
export function warmMedians(tasks, rounds, warmUps = rounds) {
  const times = tasks.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    tasks.forEach((task, i) => {
      const start = performance.now();
      task();
      if (round >= 0) times[i].push(performance.now() - start);
    });
  }
  return times.map(median);
}
