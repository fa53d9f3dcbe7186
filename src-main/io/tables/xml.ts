const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Excel also writes control characters as `_x000D_`. */
function unescapeXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos);|&#(x[\da-f]{1,5}|\d{1,6});|_x([\dA-F]{4})_/gi, (_, name, code, excel) =>
    name ? (ENTITIES[name] ?? '') : String.fromCodePoint(code ? Number(`0${code}`) : parseInt(excel, 16)),
  );
}

/**
 * Splits XML at each start tag of one name, whatever its prefix. Each piece runs from that tag's attributes to the next
 * such tag. A workbook's parts are flat enough to need no tree, and this takes time in proportion to their size.
 */
export function createElementSplitter(name: string): (xml: string) => string[] {
  const startTag = new RegExp(`<(?:\\w{1,20}:)?${name}(?=[\\s/>])`);
  return (xml) => xml.split(startTag).slice(1);
}

/** Reads one attribute from a piece's start tag. */
export function createAttributeReader(name: string): (element: string) => string | undefined {
  const pattern = new RegExp(`^(?:[^>"']|"[^"]*"|'[^']*')*?[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  return (element) => {
    const match = pattern.exec(element.slice(0, 2000));
    return match ? unescapeXml(match[1] ?? match[2]) : undefined;
  };
}

/** The text between a piece's start tag and the next tag. */
export function getElementText(element: string): string {
  const from = element.indexOf('>') + 1;
  return element[from - 2] === '/' ? '' : unescapeXml(element.slice(from, Math.max(from, element.indexOf('<', from))));
}
