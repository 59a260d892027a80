import { columnLetters } from '../../cells/values/grid';
import type { Area } from '../../core/formulas/book';
import { memoize } from '../../core/numerics/cache';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const TAG = /<(\/?)(?:\w+:)?(\w+)([^<>"]*(?:"[^"<]*"[^<>"]*){0,200})>([^<]*)/g;
const CDATA_OR_COMMENT = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)/g;

export interface Tag {
  /** Without its namespace. A closing tag's begins with "/". */
  name: string;
  attributes: string;
  /** The raw text up to the next tag. */
  text: string;
}

/** The tags of an XML text in order. A sheet of a million rows is too large to hold as a tree. */
export function* tags(xml: string): Generator<Tag> {
  // Excel writes neither, but other programs do. CDATA becomes ordinary text, and a comment nothing.
  const plain = xml.replace(CDATA_OR_COMMENT, (_, text = '') => escapeXml(text));
  for (const [, closing, name, attributes, text] of plain.matchAll(TAG)) {
    const empty = attributes.endsWith('/');
    yield { name: closing + name, attributes, text: empty ? '' : text };
    if (empty) yield { name: `/${name}`, attributes: '', text: '' };
  }
}

export function named(xml: string, name: string): Tag[] {
  const found: Tag[] = [];
  for (const tag of tags(xml)) if (tag.name === name) found.push(tag);
  return found;
}

/** Resolves XML entities, and the `_x000D_` by which Office writes control characters. */
export function unescapeXml(text: string): string {
  return text.replace(
    /&(#x?)?(\w{1,8});|_x([\dA-F]{4})_/gi,
    (whole, base?: string, name = '', code?: string) => {
      if (code) return String.fromCharCode(parseInt(code, 16));
      return base ? String.fromCodePoint(parseInt(name, base === '#' ? 10 : 16)) : (ENTITIES[name] ?? whole);
    },
  );
}

const attributePattern = memoize((name: string) => new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`));

export function attribute(tag: Tag, name: string): string | undefined {
  const value = attributePattern(name).exec(tag.attributes)?.[2];
  return value?.includes('&') ? unescapeXml(value) : value;
}

export const isSet = (tag: Tag, name: string): boolean => /^(1|true)$/.test(attribute(tag, name) ?? '');

export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n\P{Cc}]|[\ufffe\uffff]/gu, ' ');
}

/** A cell's text, in which Office spells control characters, and text that looks like that spelling, as `_x000D_`. */
export function escapeCellText(text: string): string {
  const spell = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return escapeXml(text.replace(/_(?=x[\da-f]{4}_)|[^\t\n\P{Cc}]/giu, spell));
}

/** Items in an element that states their number. Excel refuses an empty one. */
export function list(element: string, items: readonly string[]): string {
  return items.length > 0 ? `<${element} count="${items.length}">${items.join('')}</${element}>` : '';
}

export const cellName = (row: number, column: number, mark: '$' | '' = ''): string =>
  `${mark}${columnLetters(column)}${mark}${row + 1}`;

export function rangeName({ top, left, bottom, right }: Area, mark: '$' | '' = ''): string {
  const [first, last] = [cellName(top, left, mark), cellName(bottom, right, mark)];
  return first === last ? first : `${first}:${last}`;
}

export const quotedSheet = (name: string): string => `'${name.replaceAll("'", "''")}'`;

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
