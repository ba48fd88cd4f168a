const memorySection = 5;
/** 512 MiB, in pages of 64 KiB, as LEB128. */
const mostPages = [0x80, 0x40];

/** Gives a module's memory a maximum, so that runaway allocation ends in Go's "out of memory", not the tab's. */
export function withMemoryLimit(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  let position = 8;
  const readNumber = (): number => {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = binary[position++] ?? 0;
      value |= (byte & 0x7f) << shift;
    }
    return value;
  };
  while (position < binary.length) {
    const start = position++;
    const end = readNumber() + position;
    if (binary[start] === memorySection) {
      const [, hasMaximum, ...least] = binary.subarray(position, end);
      if (hasMaximum) break;
      const content = [1, 1, ...least, ...mostPages];
      const section = [memorySection, content.length, ...content];
      const limited = new Uint8Array(binary.length - (end - start) + section.length);
      limited.set(binary.subarray(0, start));
      limited.set(section, start);
      limited.set(binary.subarray(end), start + section.length);
      return limited;
    }
    position = end;
  }
  return binary.slice();
}
