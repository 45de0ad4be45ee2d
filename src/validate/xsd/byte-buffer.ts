import { utf8 } from "../../bytes/byte-writer.js";

/** Bytes that grow in one piece. */
export class ByteBuffer {
  bytes: Uint8Array = new Uint8Array(1024);
  length = 0;

  get content(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  copy(from: Uint8Array, start = 0, end = from.length): void {
    const at = this.extend(end - start);
    const { bytes } = this;
    if (end - start > 64) bytes.set(from.subarray(start, end), at);
    else for (let i = start; i < end; i++) bytes[at + i - start] = from[i] as number;
  }

  text(text: string): void {
    const at = this.extend(text.length);
    const { bytes } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        this.length = at + i;
        this.copy(utf8(text.slice(i)));
        return;
      }
      bytes[at + i] = code;
    }
  }

  /** Gives the offset of the new room. */
  private extend(more: number): number {
    const { length } = this;
    if (length + more > this.bytes.length) {
      const bytes = new Uint8Array(2 * (length + more));
      bytes.set(this.content);
      this.bytes = bytes;
    }
    this.length += more;
    return length;
  }
}
