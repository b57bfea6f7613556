// As it loads, uPlot makes a number format from the browser's language. Under a POSIX locale Chromium reports
// "en-US@posix", which is no language tag, and the page would stay blank.
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, 'language', { value: 'en-US' });
}
