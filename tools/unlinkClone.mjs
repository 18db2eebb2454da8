// To install from git, npm clones the package into its cache and runs a second npm there. Under --global that one is
// global too, so it links the clone where the package belongs. The package is then unpacked through the link, and
// deleted with the clone. This runs between the two, and puts an empty folder back.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join, sep } from "node:path";

const { npm_config_cache: cache, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
const isSecondNpm = process.env._PACOTE_NO_PREPARE_ !== undefined;

if (cache && prefix && name && !isSecondNpm) {
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  const here = realpathSync(".");
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  const isInCache = existsSync(cache) && here.startsWith(realpathSync(cache) + sep);
  if (isInCache && isLink && existsSync(place) && realpathSync(place) === here) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
