// The Markdown of lessons, as a tree for a component to draw. There is no HTML in it, so markup stays text.

export type Inline =
  | { readonly kind: 'text' | 'code'; readonly text: string }
  | { readonly kind: 'strong' | 'em'; readonly content: readonly Inline[] }
  | { readonly kind: 'link'; readonly href: string; readonly content: readonly Inline[] };

export type Block =
  | { readonly kind: 'heading' | 'paragraph'; readonly content: readonly Inline[] }
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'ul' | 'ol'; readonly items: readonly (readonly Inline[])[] }
  | { readonly kind: 'table'; readonly rows: readonly (readonly (readonly Inline[])[])[] };

const INLINE =
  /\\(?<escaped>[^\w\s])|(?<ticks>`+)(?<code>.+?)\k<ticks>|\*\*(?<strong>.+?)\*\*|(?<!\w)(?<mark>[*_])(?<em>[^\s*_].*?)\k<mark>(?!\w)|\[(?<label>[^\]]+)\]\((?<href>https?:\/\/[^\s)]+)\)/g;
const ITEM = /^(?:[-*]|\d+\.) +/m;
const FENCE = /^```.*\n([^]*?)\n?^```$/m;

export function parseInline(source: string): Inline[] {
  const text = source.replace(/\s*\n\s*/g, ' ').trim();
  const parts: Inline[] = [];
  let end = 0;
  for (const match of text.matchAll(INLINE)) {
    const { escaped, code, strong, em, label, href } = match.groups!;
    parts.push({ kind: 'text', text: text.slice(end, match.index) + (escaped ?? '') });
    if (code) parts.push({ kind: 'code', text: code.trim() });
    else if (href) parts.push({ kind: 'link', href, content: parseInline(label!) });
    else if (!escaped) parts.push({ kind: strong ? 'strong' : 'em', content: parseInline(strong ?? em!) });
    end = match.index + match[0].length;
  }
  parts.push({ kind: 'text', text: text.slice(end) });
  return parts.filter((part) => part.kind !== 'text' || part.text);
}

function cellsOf(line: string): Inline[][] {
  const cells = line
    .trim()
    .replace(/^\||\|$/g, '')
    .split(/(?<!\\)\|/);
  return cells.map((cell) => parseInline(cell.replaceAll('\\|', '|')));
}

function parseChunk(text: string): Block[] {
  if (!text) return [];
  const [first = '', ...rest] = text.split('\n');
  if (/^#+ /.test(first)) {
    return [{ kind: 'heading', content: parseInline(first.replace(/^#+/, '')) }, ...parseChunk(rest.join('\n'))];
  }
  if (first.startsWith('|')) return [{ kind: 'table', rows: [first, ...rest.slice(1)].map(cellsOf) }];
  const [lead = '', ...items] = text.split(ITEM);
  const blocks: Block[] = lead ? [{ kind: 'paragraph', content: parseInline(lead) }] : [];
  if (items.length) blocks.push({ kind: /\d/.test(text[lead.length]!) ? 'ol' : 'ul', items: items.map(parseInline) });
  return blocks;
}

export function parseMarkdown(source: string): Block[] {
  return source
    .split(FENCE)
    .flatMap((text, index): Block[] =>
      index % 2 ? [{ kind: 'code', text }] : text.split(/\n\s*\n/).flatMap((chunk) => parseChunk(chunk.trim())),
    );
}
