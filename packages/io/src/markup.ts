/** Text made safe for the content and the quoted attributes of HTML and XML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Of the bytes that a view spans. */
export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const [bytes, chunk] = [new Uint8Array(buffer, byteOffset, byteLength), 0x4000];
  const pieces = Array.from({ length: Math.ceil(byteLength / chunk) }, (_, i) =>
    String.fromCharCode(...bytes.subarray(i * chunk, (i + 1) * chunk)),
  );
  return btoa(pieces.join(''));
}
