import { createHash } from "node:crypto";
import { ReadError, SortieError } from "../basics/diagnostics.ts";
import { readSource } from "../basics/files.ts";

/**
 * The 32 bytes that sign MAVLink frames. The file holds them as 64 hex digits, or else holds a passphrase, which is
 * hashed as ground stations hash it. Throws SortieError, which never quotes the file.
 */
export function readSigningKey(file: string): Buffer {
  const refuse = (reason: string): SortieError =>
    new SortieError(
      "bad-option",
      `Cannot take a signing key from ${file}. ${reason}`,
      "Write 64 hex digits or a passphrase in it, on one line.",
    );
  let text: string;
  try {
    text = readSource(file).text.trim();
  } catch (thrown) {
    throw thrown instanceof ReadError ? refuse(thrown.message) : thrown;
  }
  if (/[\r\n]/.test(text)) throw refuse("It has more than one line.");
  return /^[\da-f]{64}$/i.test(text) ? Buffer.from(text, "hex") : createHash("sha256").update(text).digest();
}
