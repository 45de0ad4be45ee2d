/** The package's version, for reports that are also made in browsers. A test holds it to package.json. */
export const VERSION = "0.2.0";
