/** The package's version, which reports and new models name, also in browsers. A test holds it to package.json. */
export const VERSION = "0.2.0";
