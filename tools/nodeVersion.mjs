// Written in syntax that old releases of Node can parse, since they are the ones that must hear it.

/** For ranges as `engines` gives them here: alternatives parted by ||, each ^MAJOR.MINOR or >=MAJOR.MINOR. */
export function satisfies(version, range) {
  const [major, minor] = version.split(".").map(Number);
  return range.split("||").some((alternative) => {
    const [least, leastMinor = 0] = alternative.match(/\d+/g).map(Number);
    return major === least ? minor >= leastMinor : major > least && alternative.includes(">=");
  });
}

export function requireNode(range) {
  if (satisfies(process.versions.node, range)) return;
  const wanted = range
    .replace(/\^(\d+)\.(\d+)/g, "$1 (from $1.$2)")
    .replace(/ \|\| >=([\d.]+)/, ", or $1 or later")
    .replace(/ \|\|/g, ",");
  console.error(
    `Bubblette needs Node ${wanted}. This is Node ${process.versions.node}: get another from nodejs.org.`,
  );
  process.exit(1);
}
