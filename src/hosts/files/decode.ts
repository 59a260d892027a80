import { InputError } from '../../core/errors';

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode that label as Latin-1, which has no euro sign. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, every other byte of Latin text is zero.
  const start = bytes.subarray(0, 1000);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A well-formed UTF-8 sequence of a common script, as Latin-1 characters. */
const UTF8_SEQUENCE = /[\xc2-\xd1][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}/;

/** Only "Ã", "Â", "â" and the byte-order mark prove UTF-8: the likes of "ß“" occur in German text too. */
const UTF8_PROOF = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x82]|^\xef\xbb\xbf/;
/** What Western European text does not hold: another sign, three accented letters in a row, or two alone. */
const FOREIGN =
  /[^\s!-~À-ÏÑ-Üß-ïñ-üŒœŠšŽž€£§°²³µ´·«»©®±½¼¡¿ªº„“”‚‘’–—…•‰™\xa0]|[À-ÿ]{3}|(?<![a-z])[À-ÿ]{2}(?![a-z])|[a-z][³£][a-z]/i;
/** The most text, in bytes, by which a code page is told. */
const SAMPLE_LENGTH = 20_000;

const WINDOWS_RIVALS: Record<string, string> = { 'ISO-8859-2': 'windows-1250', 'ISO-8859-5': 'windows-1251' };

interface DecodedText {
  text: string;
  /** Says that the code page was guessed. */
  warning?: string;
}

/** Each byte as the character of that number. */
function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192)
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return text;
}

/** The reverse of `latin1`. */
function bytesOf(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

/** Windows-1252, or UTF-8 in which a few bytes come from there, as after pasting two files together. */
function decodeWestern(raw: string): string {
  const legacy = (character: string): string => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80] ?? character;
  if (!UTF8_PROOF.test(raw)) return raw.replace(/[\x80-\x9f]/g, legacy);
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  return raw.replace(new RegExp(`${UTF8_SEQUENCE.source}|[\x80-\x9f]`, 'g'), (piece) =>
    piece.length === 1 ? legacy(piece) : utf8.decode(bytesOf(piece)),
  );
}

/** The text, or nothing if the bytes are not valid in this encoding or the host does not know it. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.encoding === 'windows-1252' ? decodeWestern(latin1(bytes)) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Under the right code page, a text keeps to one of these beside ASCII. */
const SCRIPTS = [
  /^[\p{sc=Cyrillic}]+$/u,
  /^[\p{sc=Hangul}]+$/u,
  /^[\p{sc=Han}\u3041-\u30ff]+$/u,
  /^[\p{sc=Greek}]+$/u,
  /^[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}]+$/u,
];

/** The likeliest code page. Figures and English headings would drown the evidence, so only the other words count. */
async function guessEncoding(raw: string, bytes: Uint8Array): Promise<string | undefined> {
  const { analyse } = await import('chardet');
  const words = (raw.slice(0, 100 * SAMPLE_LENGTH).match(/[\x40-\xff]+/g) ?? []).filter((word) =>
    /[\x80-\xff]/.test(word),
  );
  const joined = ` ${words.join(' ')}`;
  // chardet gives no verdict on a few words, but does on the same words repeated.
  const sample = bytesOf(
    joined
      .repeat(Math.ceil(2000 / joined.length))
      .slice(0, SAMPLE_LENGTH)
      .replace(/\S*$/, ''),
  );
  const isLatin = joined.replace(/[^a-z]/gi, '').length > joined.replace(/[ -~]/g, '').length;
  const fits = (name: string): boolean => {
    const text = decodeAs(name, sample);
    if (text === undefined || /[\x80-\x9f\ue000-\uf8ff]/.test(text)) return false;
    const letters = text.replace(/[\s!-~\p{P}\p{Z}\p{Sc}№]/gu, '');
    const scripts = isLatin ? [/^\p{sc=Latin}+$/u] : SCRIPTS;
    // No script begins a word in lower case and goes on in capitals.
    return scripts.some((script) => script.test(letters)) && !/(?<!\p{L})\p{Ll}\p{Lu}{2}/u.test(text);
  };
  // Spreadsheets write the code pages of Windows, which a short text cannot tell from their ISO rivals.
  const names = analyse(sample).map(({ name }) => WINDOWS_RIVALS[name] ?? name);
  return [...new Set([...names, 'windows-1251', 'windows-1250'])].find(
    (name) => !name.startsWith('UTF') && fits(name) && decodeAs(name, bytes) !== undefined,
  );
}

async function decodeBytes(bytes: Uint8Array, encoding?: string): Promise<DecodedText> {
  if (encoding !== undefined) {
    const text = decodeAs(encoding, bytes);
    if (text !== undefined) return { text };
    throw new InputError(
      decodeAs(encoding, new Uint8Array()) === undefined
        ? `the encoding "${encoding}" is unknown. Use a name such as utf-8, windows-1251, gb18030, big5, shift_jis or euc-kr.`
        : `it is not valid text in the encoding ${encoding}. Name another, or none.`,
    );
  }
  const order = utf16Order(bytes);
  const unicode = order ? new TextDecoder(order).decode(bytes) : decodeAs('utf-8', bytes);
  if (unicode !== undefined) return { text: unicode };
  const raw = latin1(bytes);
  const western = decodeWestern(raw);
  if (!FOREIGN.test(western.replace(/\ufeff/g, '')) || raw.includes('\0')) return { text: western };
  const guess = await guessEncoding(raw, bytes);
  const text = (guess && decodeAs(guess, bytes)) ?? western;
  const example = /[^\s,;"|]{0,20}[^\s!-~][^\s,;"|]{0,20}/.exec(text)?.[0].replace(/\p{Cc}/gu, '');
  return {
    text,
    warning:
      `it is not in UTF-8, and was read as ${guess ?? 'windows-1252'}, which gives "${example}". If that is garbled, ` +
      'save it as CSV (UTF-8), or name its encoding (--encoding on the command line).',
  };
}

/** The text of a file, with "\n" for every line ending. Without an `encoding`, it is detected. */
export async function decodeText(bytes: Uint8Array, encoding?: string): Promise<DecodedText> {
  const { text, warning } = await decodeBytes(bytes, encoding);
  if (text.includes('\0'))
    throw new InputError('this is not a text file: it holds zero bytes. Save it as CSV (UTF-8) or xlsx.');
  const end = text.endsWith('\x1a') ? -1 : undefined;
  const lines = text
    .slice(0, end)
    .replace(/\ufeff/g, '')
    .replace(/\r\r?\n|\r/g, '\n');
  return { text: lines, warning };
}
