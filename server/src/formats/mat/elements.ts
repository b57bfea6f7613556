import { readElements, viewOf, widthOf, type ElementType } from '../binary';
import { FILE_LIMITS } from '../limits';
import { Refusal } from '../refusal';
import { grouped } from '../../wording';

export const MATRIX_ELEMENT = 14;
export const COMPRESSED_ELEMENT = 15;
export const TAG_LENGTH = 8;

export interface Element {
  readonly type: number;
  /** As the tag declares it. */
  readonly length: number;
  readonly data: Uint8Array;
}

const NUMBER_TYPES: Partial<Record<number, ElementType>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};

/** A MAT-file is a run of tagged elements, and so is each matrix within it. */
export class Elements {
  private position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly littleEndian: boolean,
  ) {}

  hasNext(): boolean {
    return this.position + TAG_LENGTH <= this.bytes.length;
  }

  next(): Element {
    const element = this.nextOrItsStart();
    if (element.data.length < element.length) throw damaged();
    return element;
  }

  nextOrItsStart(): Element {
    if (!this.hasNext()) throw damaged();
    const view = viewOf(this.bytes);
    const tag = view.getUint32(this.position, this.littleEndian);
    // Up to four bytes of data may share the tag's eight.
    const isSmall = tag > 0xffff;
    const type = tag & 0xffff;
    const length = isSmall ? tag >>> 16 : view.getUint32(this.position + 4, this.littleEndian);
    if (isSmall && length > 4) throw damaged();
    const start = this.position + (isSmall ? 4 : TAG_LENGTH);
    this.position = isSmall ? start + 4 : start + (type === COMPRESSED_ELEMENT ? length : Math.ceil(length / 8) * 8);
    return { type, length, data: this.bytes.subarray(start, start + length) };
  }

  /** MATLAB stores numbers in the narrowest type that holds them, whatever their class. */
  numbers({ type, data }: Element = this.next()): Float64Array {
    const elementType = NUMBER_TYPES[type];
    if (!elementType) throw damaged();
    if (data.length > FILE_LIMITS.entries * widthOf(elementType)) {
      throw new Refusal(`The variable has more entries than the limit of ${grouped(FILE_LIMITS.entries)}.`);
    }
    return readElements(data, elementType, this.littleEndian);
  }
}

export function damaged(): Refusal {
  return new Refusal('The MAT-file is cut short or damaged. Copy or save it again.');
}
