const utf16 = (text: string) => Buffer.from(text, "utf16le");

/** The ways in which editors save one text. */
export const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "CRLF line ends": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "CR line ends": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-16LE": (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 with no byte-order mark": utf16,
};
