// Is served as it is written, so it keeps to syntax that any browser reads.
// Of the features that the page needs, these came last to Safari, Firefox and Chrome in turn.
if (!(
  window.CompressionStream &&
  CSS.supports('selector(:has(a))') &&
  CSS.supports('color', 'color-mix(in srgb, red, blue)')
)) {
  document.getElementById('root').hidden = true;
  document.getElementById('old-browser').hidden = false;
}
