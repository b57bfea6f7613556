import { expect, test } from 'vitest';
import { Random } from '../../../server/src/linalg/random';
import { select } from '../../../server/src/linalg/vector';

test('selection agrees with sorting, with ties and infinities', () => {
  const random = new Random(1);
  for (let n = 1; n < 30; n++) {
    const values = new Float64Array(n).map(() => 1 / random.below(8));
    expect(values.map((_, place) => select(values.slice(), place))).toEqual(values.toSorted());
  }
});
