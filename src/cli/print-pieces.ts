import { writeOut } from "./output.js";
import { isClosedPipe, type Terminal } from "./terminal.js";

const CHUNK_LENGTH = 2 ** 16;

/** Writes a result that may be too large to hold whole. It stops when the reader does, which changes nothing about the result. */
export async function printPieces(terminal: Terminal, pieces: Iterable<string>): Promise<void> {
  let chunk = "";
  try {
    for (const piece of pieces) {
      chunk += piece;
      if (chunk.length < CHUNK_LENGTH) continue;
      await writeOut(terminal, chunk);
      chunk = "";
    }
    await writeOut(terminal, chunk);
  } catch (error) {
    if (!isClosedPipe(error)) throw error;
  }
}
