// Where the build puts the licences of Bubblette and of all that it bundles.

/** Beside index.html, and beside the command line. */
export const NOTICES_FILE = "notices.txt";

/** The element that holds them in the one-file notebook. */
export const NOTICES_ID = "licence-notices";
