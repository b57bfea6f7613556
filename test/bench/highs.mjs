// As a script: prints the seconds that HiGHS needs for one MPS file in a fresh process.
import loadHighs from 'highs';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

/** Gives a function that times one solve, without loading the module or reading the file. */
export async function highsTimer() {
  const highs = await loadHighs();
  return (file) => {
    const model = highs.createModel({ format: 'mps', data: readFileSync(file) });
    model.options.set('output_flag', false);
    const start = performance.now();
    model.run();
    const seconds = (performance.now() - start) / 1000;
    model.dispose();
    return { seconds };
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  void highsTimer().then((time) => console.log(time(process.argv[2]).seconds));
}
