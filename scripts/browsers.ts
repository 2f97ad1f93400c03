/** The oldest browsers that the page supports, by their names in MDN's data. public/browser-check.js turns away older ones. */
export const oldestBrowsers = { chrome: '111', edge: '111', firefox: '121', safari: '16.4', safari_ios: '16.4' };

export const buildTargets = Object.entries(oldestBrowsers).map(
  ([name, version]) => name.replace('safari_', '') + version,
);

const { chrome, edge, firefox, safari } = oldestBrowsers;
export const browsersInWords = `Chrome ${chrome}, Edge ${edge}, Firefox ${firefox} or Safari ${safari}`;
